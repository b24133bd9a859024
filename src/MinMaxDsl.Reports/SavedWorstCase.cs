namespace MinMaxDsl.Reports;

/// <summary>One output's worst case, exactly as a file holds it.</summary>
public sealed class SavedWorstCase
{
    private readonly double[] scenario;

    internal SavedWorstCase(string name, double value, double[] scenario)
    {
        Name = name;
        Value = value;
        this.scenario = scenario;
    }

    /// <summary>The name of the objective or constraint.</summary>
    public string Name { get; }

    /// <summary>Its worst value.</summary>
    public double Value { get; }

    /// <summary>The scenario that caused it, as a flat vector.</summary>
    public double[] ScenarioVector => [.. scenario];
}
