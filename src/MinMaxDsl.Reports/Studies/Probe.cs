using MinMaxDsl.Modeling;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Calls the user's own methods at single points. What throws counts as NaN, since a fault must not cost the whole report.</summary>
internal sealed class Probe(IProblem problem, ProblemInfo info, Allowance allowance)
{
    private readonly double[] anyDesign = [.. info.DesignDomains.Select(domain => domain.Lower)];
    private int faults;
    private string? firstFault;

    public IProblem Problem => problem;

    public ProblemInfo Info => info;

    public Allowance Allowance => allowance;

    public IEnumerable<int> Assumptions => Enumerable.Range(info.OutputCount - info.AssumptionCount, info.AssumptionCount);

    public string? FaultNote => faults == 0 ? null : $"The model threw at {Wording.Count(faults, "point")} that the report tried, shown as undefined. The first: {firstFault}";

    public double Value(int output, double[] design, double[] scenario)
    {
        allowance.SpendOne();
        Span<double> value = stackalloc double[1];
        try
        {
            problem.Evaluate(output..(output + 1), design, scenario, value);
            return value[0];
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            faults++;
            firstFault ??= $"{info.Outputs[output].Name} threw {fault.GetType().Name} at {PointText.Exact(info, design, scenario, info.Outputs[output].Reads)}: {fault.Message}";
            return double.NaN;
        }
    }

    /// <summary>The first assumption that a scenario breaks by more than rounding error; null if there is none.</summary>
    public OutputInfo? Broken(double[] scenario, double slack = 1e-9, Place? moved = null)
    {
        foreach (int index in Assumptions)
        {
            var assumption = info.Outputs[index];
            if (moved?.IsReadBy(assumption) != false && Value(index, anyDesign, scenario) is var value && assumption.Badness(value) > slack * (assumption.NearestLimit(value) is not 0 and var limit ? Math.Abs(limit) : 1e-3))
            {
                return assumption;
            }
        }

        return null;
    }

    /// <summary>Those of some scenarios that a search is sure to accept as known ones.</summary>
    public double[][] Admissible(IEnumerable<double[]> scenarios)
        => [.. scenarios
            .Select(scenario => scenario.Zip(info.ScenarioDomains, (value, domain) => domain.Nearest(value)).ToArray())
            .DistinctBy(scenario => string.Join(' ', scenario.Select(BitConverter.DoubleToInt64Bits)))
            .Where(scenario => Broken(scenario, slack: 0) is null)];
}
