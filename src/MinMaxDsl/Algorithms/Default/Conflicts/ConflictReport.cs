using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Says what stands in the way of a feasible design: sets of demands that conflict, and from which none can be dropped.</summary>
internal static class ConflictReport
{
    private const int MaxConflicts = 3;
    private const int MaxNamed = 6;

    // Demands conflict if they need this share of the least relaxation (empirical).
    private const double MinExcessShare = 1e-3;

    /// <summary>A sentence for each of a few conflicts that share no limit, the smallest first.</summary>
    public static IEnumerable<string> Describe(ExchangeContext context)
    {
        var incumbent = context.Pool.Incumbent;
        Criterion[] broken = [.. context.Ranking.Relaxed.Where(side => incumbent.Worst[side.Index] > incumbent.ToleratedExcess(side))];
        if (broken.Length == 0)
        {
            return [];
        }

        List<Demand> left = [.. broken.SelectMany(side => ConflictFilter.BindingDemands(context, side, incumbent.Worst[side.Index]))];
        double leastExcess = broken.Min(side => incumbent.Worst[side.Index] / context.Ranking.ScaleOf(side));
        var filter = new ConflictFilter(context, MinExcessShare * leastExcess, given: []);
        List<List<Demand>> conflicts = [];
        do
        {
            conflicts.Add(filter.Reduce(left, demand => [demand]));
            left = left.FindAll(demand => !conflicts[^1].Exists(named => named.Constraint == demand.Constraint));
        }
        while (left.Count > 0 && conflicts.Count < MaxConflicts && filter.AreInConflict(left));

        return conflicts.OrderBy(conflict => conflict.Count).Select(conflict => Describe(context.Model.Info, conflict));
    }

    private static string Describe(ProblemInfo info, List<Demand> conflict)
    {
        if (conflict is [var only])
        {
            return $"No design within the bounds was found that keeps {only.Describe(info)}.";
        }

        // Lower and upper limits take turns, so that a list which is cut short shows both.
        var inTurns = conflict.GroupBy(demand => demand.Constraint.Sign).SelectMany(side => side.Index()).OrderBy(entry => entry.Index);
        string named = string.Join("; ", inTurns.Take(MaxNamed).Select(entry => entry.Item.Describe(info)));
        string others = conflict.Count > MaxNamed ? Invariant($"; and {conflict.Count - MaxNamed} more") : "";
        return $"These demands conflict: {named}{others}.";
    }
}
