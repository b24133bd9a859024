using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Relaxes the constraints that keep the feasibility phase from going further, and no others.</summary>
internal sealed class ConflictRelaxation(ExchangeContext context)
{
    // These are empirical. Constraints hold the excess up if they alone keep it above this share of its value.
    private const double HeldShare = 0.999;

    // Each conflict takes a search of its own. After so many, the rest give way by what the incumbent needs.
    private const int MaxConflicts = 12;

    private DesignRanking Ranking => context.Ranking;

    private Candidate Incumbent => context.Pool.Incumbent;

    /// <summary>Relaxes one conflict, given an incumbent whose excess cannot be lowered.</summary>
    public void RelaxNext()
    {
        var score = Ranking.Rank(Incumbent);
        int conflicts = Ranking.Relaxed.Select(constraint => (float)LevelOf(constraint)).Distinct().Count();
        if (!score.IsFeasible || score.Objective <= 0 || conflicts >= MaxConflicts)
        {
            AdmitIncumbent();
            return;
        }

        List<Demand> BindingDemands(Criterion constraint)
            => ConflictFilter.BindingDemands(context, constraint, score.Objective * Ranking.ScaleOf(constraint));

        var binding = Ranking.Elastic.Where(constraint => BindingDemands(constraint).Count > 0).ToList();
        var filter = new ConflictFilter(context, HeldShare * score.Objective, given: [.. Ranking.Relaxed.SelectMany(KnownDemands)]);
        foreach (var constraint in filter.Reduce(binding, constraint => [.. BindingDemands(constraint), .. KnownDemands(constraint)]))
        {
            Ranking.Relax(constraint, score.Objective * Ranking.ScaleOf(constraint));
        }

        if (!Ranking.Elastic.Any(constraint => Ranking.IsViolated(Incumbent, constraint)))
        {
            AdmitIncumbent();
        }
    }

    private double LevelOf(Criterion constraint) => -Ranking.Excess(constraint, 0) / Ranking.ScaleOf(constraint);

    private IEnumerable<Demand> KnownDemands(Criterion constraint)
        => context.Archive.CutsOf(context.Oracle.Local.GroupOf(constraint)).Select(cut => new Demand(constraint, cut));

    private void AdmitIncumbent()
    {
        foreach (var constraint in context.Model.Criteria.Where(criterion => Ranking.IsViolated(Incumbent, criterion)))
        {
            Ranking.Relax(constraint, Incumbent.Worst[constraint.Index]);
        }
    }
}
