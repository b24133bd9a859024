using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Says what stands in the way of a feasible design: the constraints and scenarios that need the whole relaxation.</summary>
internal static class ConflictReport
{
    private const int MaxNamed = 6;

    // A scenario binds if it needs all but this share of the relaxation, and is named if it lies this far from others (empirical).
    private const double BindingShare = 1e-4;
    private const double DistinctDistance = 0.05;

    /// <summary>A sentence for the notes, or null if the incumbent breaks no limit.</summary>
    public static string? Describe(ExchangeContext context)
    {
        var constraints = context.Model.Criteria.Where(criterion => !criterion.IsObjective);
        string[] demands = [.. constraints.SelectMany(constraint => BindingScenarios(context, constraint), Demand)];
        string others = demands.Length > MaxNamed ? Invariant($"; and {demands.Length - MaxNamed} more") : "";
        return demands.Length switch
        {
            0 => null,
            1 => $"No design within the bounds was found that keeps {demands[0]}.",
            _ => $"These demands conflict: {string.Join("; ", demands.Take(MaxNamed))}{others}.",
        };

        string Demand(Criterion constraint, double[] scenario)
        {
            string side = constraint.Sign > 0 ? "at most" : "at least";
            string limit = $"{constraint.Info.Name} {side} {PointText.Quantity(constraint.Limit, constraint.Info.Unit)}";
            string condition = PointText.Line(context.Model.Info.UncertainVariables, scenario, constraint.Info.Reads);
            return condition.Length > 0 ? $"{limit} when {condition}" : limit;
        }
    }

    private static List<double[]> BindingScenarios(ExchangeContext context, Criterion constraint)
    {
        var incumbent = context.Pool.Incumbent;
        var space = context.Oracle.Local.SpaceOf(constraint);
        var worst = new LocalMaximum(incumbent.Worst[constraint.Index], incumbent.Scenarios[constraint.Index]);
        List<double[]> binding = [];
        foreach (var (value, scenario) in incumbent.LocalMaxima[constraint.Index].Prepend(worst))
        {
            bool binds = value > incumbent.ToleratedExcess(constraint) && context.Ranking.Excess(constraint, value) > -BindingShare * value;
            double[] point = space.ToUnit(scenario);
            if (binds && binding.TrueForAll(other => Vectors.MaxNormDistance(space.ToUnit(other), point) > DistinctDistance))
            {
                binding.Add(scenario);
            }
        }

        return binding;
    }
}
