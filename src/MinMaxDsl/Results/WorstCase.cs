using System.Globalization;
using MinMaxDsl.Results;

namespace MinMaxDsl;

/// <summary>The worst value found for one objective or constraint of a design, and the scenario that causes it.</summary>
public class WorstCase : IFormattable
{
    private readonly ProblemInfo info;
    private readonly double[] scenario;

    internal WorstCase(ProblemInfo info, OutputInfo output, double value, double[] scenario, double margin, double tolerance)
    {
        (this.info, Output, Value, this.scenario) = (info, output, value, scenario);
        (Margin, Tolerance) = (margin, tolerance);
        IsSatisfied = !double.IsNaN(value) && Margin >= -tolerance;
    }

    private protected WorstCase(WorstCase other)
        => (info, Output, Value, scenario, Margin, Tolerance, IsSatisfied) = (other.info, other.Output, other.Value, other.scenario, other.Margin, other.Tolerance, other.IsSatisfied);

    /// <summary>The objective or constraint, with its unit and limits.</summary>
    public OutputInfo Output { get; }

    /// <summary>The name of the objective or constraint.</summary>
    public string Name => Output.Name;

    /// <summary>What the problem's own method returns for the design in this scenario.</summary>
    public double Value { get; }

    /// <summary>The scenario as a flat vector. Variables that the output does not read hold some allowed value.</summary>
    public double[] ScenarioVector => [.. scenario];

    /// <summary>How far the value is inside its nearest limit: negative if it is outside, and infinite for an objective.</summary>
    public double Margin { get; }

    /// <summary>Whether the value is a number within its limits, give or take the constraint's tolerance.</summary>
    public bool IsSatisfied { get; }

    /// <summary>How far outside its limits the value may be and still satisfy them.</summary>
    internal double Tolerance { get; }

    /// <summary>The <see cref="Value"/>.</summary>
    public static implicit operator double(WorstCase worstCase) => worstCase?.Value ?? throw new ArgumentNullException(nameof(worstCase));

    /// <summary>The name, value, margin and scenario on one line.</summary>
    public override string ToString() => $"{Name} = {Summary.Describe(info, this)}";

    /// <summary>The <see cref="Value"/> alone in a numeric format, or the whole line if no format is given.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
        => string.IsNullOrEmpty(format) ? ToString() : Value.ToString(format, formatProvider ?? CultureInfo.CurrentCulture);
}

/// <summary>A worst case with its scenario in typed form.</summary>
/// <typeparam name="TScenario">One value for each uncertain variable.</typeparam>
public sealed class WorstCase<TScenario> : WorstCase
{
    private WorstCase(WorstCase flat, TScenario scenario)
        : base(flat) => Scenario = scenario;

    /// <summary>The scenario that causes the value. Variables that the output does not read hold some allowed value.</summary>
    public TScenario Scenario { get; }

    internal static WorstCase<TScenario>[] From<TDesign>(IProblem<TDesign, TScenario> problem, IReadOnlyList<WorstCase> flat)
    {
        var typed = new WorstCase<TScenario>[flat.Count];
        for (int i = 0; i < typed.Length; i++)
        {
            typed[i] = new(flat[i], problem.ToScenario(flat[i].ScenarioVector));
        }

        return typed;
    }
}
