using MinMaxDsl.Modeling;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>
/// Calls the user's own methods at single points. What throws counts as NaN, since a fault must not cost the whole report.
/// </summary>
internal sealed class PointEvaluator(IProblem problem, ProblemInfo info, ReportBudget budget)
{
    // The tolerance of an assumption is relative to its limit, or to this where the limit is 0. Empirical.
    private const double ZeroLimitScale = 1e-3;

    private readonly double[] anyDesign = Domains.AnyDesign(info);
    private int faults;
    private string? firstFault;

    public IProblem Problem => problem;

    public ProblemInfo Info => info;

    public ReportBudget Budget => budget;

    public IEnumerable<int> Assumptions => Enumerable.Range(info.OutputCount - info.AssumptionCount, info.AssumptionCount);

    public string? FaultNote => faults == 0
        ? null
        : $"The model threw at {Wording.Count(faults, "point")} that the report tried, shown as undefined. The first: {firstFault}";

    public double Value(int output, double[] design, double[] scenario)
    {
        budget.SpendOne();
        Span<double> value = stackalloc double[1];
        try
        {
            problem.Evaluate(output..(output + 1), design, scenario, value);
            return value[0];
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            faults++;
            firstFault ??= Describe(fault, info.Outputs[output], design, scenario);
            return double.NaN;
        }
    }

    /// <summary>The first assumption that a scenario breaks by more than rounding error; null if there is none.</summary>
    /// <remarks>If only one coordinate has moved, the assumptions that do not read it are skipped.</remarks>
    public OutputInfo? BrokenAssumption(double[] scenario, double tolerance = Outputs.RoundingError, Coordinate? moved = null)
    {
        foreach (int index in Assumptions)
        {
            var assumption = info.Outputs[index];
            if (moved is not null && !moved.IsReadBy(assumption))
            {
                continue;
            }

            double value = Value(index, anyDesign, scenario);
            double limit = assumption.NearestLimit(value);
            double scale = limit == 0 ? ZeroLimitScale : Math.Abs(limit);
            if (assumption.Badness(value) > tolerance * scale)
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
            .Where(scenario => BrokenAssumption(scenario, tolerance: 0) is null)];

    private string Describe(Exception fault, OutputInfo output, double[] design, double[] scenario)
        => $"{output.Name} threw {fault.GetType().Name} at {PointText.Exact(info, design, scenario, output.Reads)}: {fault.Message}";
}
