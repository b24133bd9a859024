using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>One design's output along one uncertain variable, with the others held at that output's worst case.</summary>
internal sealed class Trace(int output, Place place, double[] design, double[] worstScenario, double worstValue)
{
    /// <summary>The output at each value of the variable; null where an assumption rules the scenario out, so the model was not called.</summary>
    public SortedList<double, double?> Samples { get; } = new() { [worstScenario[place.Index]] = worstValue };

    public (double At, double Value) Worst => (worstScenario[place.Index], worstValue);

    public IEnumerable<double> Values => Samples.Values.OfType<double>();

    /// <summary>How far the output moves; infinite if it is defined only in places.</summary>
    public double Swing => Values.All(worstValue.Equals) ? 0 : Values.All(double.IsFinite) ? Values.Max() - Values.Min() : double.PositiveInfinity;

    /// <summary>Whether the assumptions allow no other value of this variable, beyond rounding error, while the others are held.</summary>
    public bool IsPinned => Samples.ContainsValue(null) && Samples.All(sample => sample.Value is null || Math.Abs(place.Domain.Fraction(sample.Key) - place.Domain.Fraction(Worst.At)) < 1e-9);

    public void Refine(Probe probe, IEnumerable<double> grid)
    {
        double[] scenario = [.. worstScenario];
        foreach (double at in grid.Where(at => !Samples.ContainsKey(at)))
        {
            scenario[place.Index] = at;
            Samples[at] = probe.Broken(scenario, moved: place) is null ? probe.Value(output, design, scenario) : null;
        }
    }
}
