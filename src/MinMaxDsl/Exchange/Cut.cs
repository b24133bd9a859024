using MinMaxDsl.Modeling;

namespace MinMaxDsl.Exchange;

/// <summary>A scenario in which a group of outputs was once at its worst. It bounds the worst case of every design from below.</summary>
internal sealed class Cut(OutputGroup group, double[] scenario, long number)
{
    public OutputGroup Group => group;

    public double[] Scenario { get; set; } = scenario;

    /// <summary>Cuts are numbered in the order of their arrival.</summary>
    public long Number { get; } = number;

    /// <summary>The number of the newest cut when this one last decided a design's value.</summary>
    public long LastUsed { get; set; } = number;
}
