using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>One design's output along one uncertain variable, with the others held at that output's worst case.</summary>
internal sealed class Trace(int output, Coordinate coordinate, double[] design, double[] worstScenario, double worstValue)
{
    // A fraction of the variable's range. Empirical.
    private const double SameValueDistance = 1e-9;

    /// <summary>
    /// The output at each value of the variable; null where an assumption rules the scenario out, so the model was not called.
    /// </summary>
    public SortedList<double, double?> Samples { get; } = new() { [worstScenario[coordinate.Index]] = worstValue };

    public (double At, double Value) Worst => (worstScenario[coordinate.Index], worstValue);

    public IEnumerable<double> Values => Samples.Values.OfType<double>();

    /// <summary>How far the output moves; infinite if it is defined only in places.</summary>
    public double Variation
    {
        get
        {
            if (Values.All(worstValue.Equals))
            {
                return 0;
            }

            return Values.All(double.IsFinite) ? Values.Max() - Values.Min() : double.PositiveInfinity;
        }
    }

    /// <summary>Whether the assumptions allow no other value of this variable, beyond rounding error, while the others are held.</summary>
    public bool IsPinned => Samples.ContainsValue(null) && Samples.All(sample => sample.Value is null || IsAtWorst(sample.Key));

    public void Refine(PointEvaluator evaluator, IEnumerable<double> grid)
    {
        double[] scenario = [.. worstScenario];
        foreach (double at in grid.Where(at => !Samples.ContainsKey(at)))
        {
            scenario[coordinate.Index] = at;
            bool isAllowed = evaluator.BrokenAssumption(scenario, moved: coordinate) is null;
            Samples[at] = isAllowed ? evaluator.Value(output, design, scenario) : null;
        }
    }

    private bool IsAtWorst(double at)
        => Math.Abs(coordinate.Domain.Fraction(at) - coordinate.Domain.Fraction(Worst.At)) < SameValueDistance;
}
