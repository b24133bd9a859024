using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Interop;

/// <summary>A criterion's slopes by the flat design, with the scenario held. At a lone worst scenario they are those of the worst case (Danskin 1966).</summary>
internal static class DesignGradient
{
    // The cube root of the precision balances rounding against curvature in a central difference.
    private const double Step = 6e-6;

    public static double[] Of(Evaluator evaluator, OutputGroup group, int row, double[] design, double[] scenario)
    {
        double[]? exact = Exact(evaluator, group.Criteria[row], design, scenario);
        double[] slopes = new double[design.Length];
        for (int j = 0; j < slopes.Length; j++)
        {
            var domain = evaluator.Model.Info.DesignDomains[j];
            var (lower, upper) = domain.Intervals.First(interval => design[j] <= interval.Upper);
            if (domain.IsInteger || lower == upper || !group.ReadsDesign[j])
            {
                continue;
            }

            if (exact is not null && double.IsFinite(exact[j]))
            {
                slopes[j] = group.Criteria[row].Sign * exact[j];
                continue;
            }

            double[] below = [.. design], above = [.. design];
            double step = Math.Max(Step * (upper - lower), 1e-15 * Math.Abs(design[j]));
            (below[j], above[j]) = (Math.Max(lower, design[j] - step), Math.Min(upper, design[j] + step));
            slopes[j] = (evaluator.EvaluatePoint(group, above, scenario)[row] - evaluator.EvaluatePoint(group, below, scenario)[row]) / (above[j] - below[j]);
        }

        return slopes;
    }

    private static double[]? Exact(Evaluator evaluator, Criterion criterion, double[] design, double[] scenario)
    {
        if (evaluator.Gradients is null || !criterion.Info.HasGradient)
        {
            return null;
        }

        evaluator.Budget.Demand(1);
        evaluator.Budget.Spend(1);
        double[] slopes = new double[design.Length];
        try
        {
            ((IDifferentiableProblem)evaluator.Model.Problem).EvaluateDesignGradient(criterion.Output..(criterion.Output + 1), design, scenario, new double[1], slopes);
        }
        catch (Exception failure)
        {
            throw new EvaluationException(evaluator.Model.Info, criterion.Info, design, scenario, failure);
        }

        return slopes;
    }
}
