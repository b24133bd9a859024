using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Interop;

/// <summary>
/// A criterion's gradient by the flat design in a fixed scenario. At a lone worst case it is the worst case's (Danskin 1966).
/// </summary>
internal static class DesignGradient
{
    // The cube root of the precision balances rounding against curvature in a central difference.
    private const double RelativeStep = 6e-6;

    // A shorter step would not change the variable.
    private const double Rounding = 1e-15;

    public static double[] Of(Evaluator evaluator, OutputGroup group, Criterion criterion, double[] design, double[] scenario)
    {
        double ValueWith(int j, double x)
        {
            double[] moved = [.. design];
            moved[j] = x;
            return evaluator.EvaluatePoint(group, moved, scenario)[group.RowOf(criterion)];
        }

        double[]? exact = Exact(evaluator, criterion, design, scenario);
        double[] gradient = new double[design.Length];
        for (int j = 0; j < gradient.Length; j++)
        {
            var domain = evaluator.Model.Info.DesignDomains[j];
            var (lower, upper) = domain.Intervals[domain.PieceFrom(design[j])];
            if (domain.IsInteger || lower == upper || !group.ReadsDesign[j])
            {
                continue;
            }

            if (exact is not null && double.IsFinite(exact[j]))
            {
                gradient[j] = criterion.Sign * exact[j];
                continue;
            }

            double scale = upper - lower < ProblemLimits.NoBound ? upper - lower : OpenScale(evaluator.Model, j, design[j]);
            double step = Math.Max(RelativeStep * scale, Rounding * Math.Abs(design[j]));
            double below = Math.Max(lower, design[j] - step);
            double above = Math.Min(upper, design[j] + step);
            gradient[j] = (ValueWith(j, above) - ValueWith(j, below)) / (above - below);
        }

        return gradient;
    }

    // With no range to go by, a variable's scale is its own size, but no less than that of its start.
    private static double OpenScale(Model model, int j, double value)
    {
        double start = Math.Abs(model.AllDesigns.FixedValues[j]);
        return Math.Max(Math.Abs(value), start > 0 ? start : 1);
    }

    // The gradient of the output, if the problem has one.
    private static double[]? Exact(Evaluator evaluator, Criterion criterion, double[] design, double[] scenario)
    {
        if (evaluator.Gradients is null || !criterion.Info.HasGradient)
        {
            return null;
        }

        evaluator.Budget.Demand(1);
        evaluator.Budget.Spend(1);
        var problem = (IDifferentiableProblem)evaluator.Model.Problem;
        double[] gradient = new double[design.Length];
        try
        {
            problem.EvaluateDesignGradient(criterion.Output..(criterion.Output + 1), design, scenario, new double[1], gradient);
        }
        catch (Exception failure)
        {
            throw new EvaluationException(evaluator.Model.Info, criterion.Info, design, scenario, failure);
        }

        return gradient;
    }
}
