using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Makes feasible designs of a descent's infeasible trials, by drawing them towards a design deep inside the limits.</summary>
/// <remarks>
/// Cutting planes approach the limits from outside, so a long descent has nothing feasible to show until it ends. A convex constraint
/// lies below its chord, so it holds where the chord from the anchor meets the limit. Each blend is examined like any other design,
/// so nothing rests on convexity. It serves one descent. All constants are empirical.
/// </remarks>
internal sealed class InteriorBlend(ExchangeContext context)
{
    // A blend is examined if it promises to close this share of the gap between the incumbent and the trial,
    // and that gap is at least so many tolerances.
    private const double MinGapShare = 0.5;
    private const double MinGapInTolerances = 1e4;

    private const int MaxFailures = 3;
    private const double AnchorRadius = 1;
    private const double AnchorPrecision = 1e-3;

    private Candidate? anchor;
    private int failures;

    private Model Model => context.Model;

    private DesignRanking Ranking => context.Ranking;

    /// <summary>Whether there can be a design strictly inside the limits, and designs between it and others.</summary>
    public static bool Suits(ExchangeContext context)
        => !context.Ranking.SeeksFeasibility
            && !context.Ranking.Relaxed.Any()
            && !context.Model.Designs.HasDiscrete
            && !context.Model.Criteria.Any(criterion => criterion.IsEquality);

    /// <summary>Takes a design of the unit box, and the worst value of each criterion there.</summary>
    public void Offer(double[] point, double[] values)
    {
        var incumbent = Ranking.Rank(context.Pool.Incumbent);
        double gap = incumbent.IsFeasible ? incumbent.Objective - values[0] : double.PositiveInfinity;
        if (failures == MaxFailures || !(gap > MinGapInTolerances * Ranking.Tolerance(context.Pool.Incumbent)))
        {
            return;
        }

        double share = ShareOfTheWay(point, values);
        double loss = share == 1 ? 0 : (1 - share) * (anchor!.Worst[0] - values[0]);
        if (share > 0 && loss < (1 - MinGapShare) * gap)
        {
            context.Examine(share == 1 ? point : Blend(point, share), context.EvaluationsPerSearch);
            failures += Ranking.Rank(context.Pool.Incumbent).Beats(incumbent) ? 0 : 1;
        }
    }

    // How far one can go from the anchor towards a design; 0 if the anchor itself is not inside.
    private double ShareOfTheWay(double[] point, double[] values)
    {
        double share = 1;
        foreach (var constraint in Model.Criteria.Where(criterion => !criterion.IsObjective && values[criterion.Index] > 0))
        {
            anchor ??= FindAnchor(point);
            double depth = -anchor.Worst[constraint.Index];
            share = depth > 0 ? Math.Min(share, depth / (depth + values[constraint.Index])) : 0;
        }

        return share;
    }

    private double[] Blend(double[] point, double share) => [.. anchor!.Point.Zip(point, (from, to) => from + (share * (to - from)))];

    // The least largest scaled excess in the archived scenarios.
    private Candidate FindAnchor(double[] start)
    {
        MasterRow RowOf(Criterion criterion) => criterion.IsObjective
            ? new(FunctionRole.Finite)
            : new(FunctionRole.Objective, Weight: 1 / Ranking.OutputScales[criterion.Index]);

        var problem = context.CreateMaster(new(Array.ConvertAll(Model.Criteria, RowOf), AnchorPrecision));
        var deepest = LocalSearch.Run(problem, [new(start)], new(AnchorRadius))[0];
        var candidate = context.Pool.CreateNearIncumbent(deepest.Point);
        context.Exchange.Examine(candidate, context.EvaluationsPerSearch);
        return candidate;
    }
}
