using MinMaxDsl.Modeling;

namespace MinMaxDsl.Exchange;

/// <summary>A method's outputs in one allowed flat scenario. They bound the worst cases of every design from below.</summary>
internal class Cut(OutputGroup group, double[] scenario)
{
    public OutputGroup Group => group;

    public double[] Scenario => scenario;

    /// <summary>The criterion of which the scenario is a local maximum, if a <see cref="ReducedProblem"/> is to track it.</summary>
    public Criterion? Tracks { get; init; }

    public bool IsOf(OutputGroup other) => ReferenceEquals(group, other);

    public bool IsAt(OutputGroup otherGroup, double[] otherScenario) => IsOf(otherGroup) && scenario.AsSpan().SequenceEqual(otherScenario);
}

/// <summary>A cut in a <see cref="ScenarioArchive"/>.</summary>
internal sealed class ArchivedCut(OutputGroup group, double[] scenario, double[] point, long number) : Cut(group, scenario)
{
    /// <summary>The scenario in the unit box.</summary>
    public double[] Point => point;

    /// <summary>Cuts are numbered in the order of their arrival.</summary>
    public long Number { get; } = number;

    /// <summary>The number of the newest cut when this one last decided a design's value.</summary>
    public long LastUsed { get; set; } = number;
}
