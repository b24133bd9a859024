using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>The master and the rule of one exchange for a front: descend, and track each maximum that the descent had missed.</summary>
/// <remarks>All constants are empirical. Each pair of them is for a tight budget, and for an ample one.</remarks>
internal sealed class ScalarizedMaster(
    FrontSearchContext search,
    FrontArchive archive,
    ScalarizedDescent descent,
    MaximumTracker tracker,
    Candidate start,
    Func<Candidate, bool> isUseful) : IMasterSolver, IAcceptanceRule
{
    // As shares of a span: a rise that shows a missed maximum, and a descent that shows its start to lie above the front.
    private const double TightMissShare = 1e-3, MissShare = 2e-5;
    private const double TightAboveFront = 0.02, AboveFront = 1e-3;

    // A constraint's rise counts from this share of its tolerance.
    private const double ConstraintMissShare = 0.1;
    private const double MaxLaterRadius = 0.05;
    private const double Rounding = 1e-9;

    private readonly List<Candidate> designs = [start];

    // The values that the last descent promised for its end.
    private double[] promised = [];
    private bool isOver;
    private bool isStartAboveFront;

    /// <summary>The most descents.</summary>
    public required int Iterations { get; init; }

    /// <summary>The first trust radius.</summary>
    public required double Radius { get; init; }

    private ReferencePointScalarization Scalarization => descent.Scalarization;

    public Candidate? Propose()
    {
        int iteration = designs.Count - 1;
        bool isLate = iteration > 0 && search.Budget.Spent >= descent.Deadline && search.Ranking.IsFeasible(designs[^1]);
        if (isOver || isLate || iteration >= Iterations)
        {
            return null;
        }

        var end = descent.Run(designs[^1], iteration == 0 ? Radius : Math.Min(Radius, MaxLaterRadius));
        if (!end.IsUsable || !isUseful(end))
        {
            // A start that lies above a stretch of the front with no room would fill a place that it has no right to.
            double minDescent = search.IsBudgetTight ? TightAboveFront : AboveFront;
            bool hasDescended = Scalarization.Rank(end).Beats(Scalarization.Rank(start), minDescent);
            isStartAboveFront = iteration == 0 && Scalarization.OnlyObjective is null && hasDescended;
            return null;
        }

        promised = [.. end.Worst];
        archive.CrossCheckWithNeighbors(end);
        return end;
    }

    public bool IsRefuted(Candidate candidate, int searches) => search.Model.Criteria.Any(criterion => IsMissed(candidate, criterion));

    public IEnumerable<Cut> SelectCuts(Candidate candidate, double[] known) => archive.CutsOf(candidate);

    public void Record(Candidate candidate)
    {
        designs.Add(candidate);
        var missed = Array.FindAll(search.Model.Criteria, criterion => IsMissed(candidate, criterion));
        isOver = missed.Length == 0 || !candidate.IsUsable;
        if (!isOver)
        {
            descent.AddCuts(missed.SelectMany(criterion => tracker.Maximize(candidate, criterion, [candidate.Scenarios[criterion.Index]])));
        }
    }

    /// <summary>The best design of the exchange, if it is of use. Values only rise, so it is settled once it has been searched.</summary>
    public Candidate? SelectBest(ScenarioExchange exchange)
    {
        while (!isStartAboveFront)
        {
            // Ties go to the later design.
            var best = Enumerable.Reverse(designs).Aggregate(Better);
            if (!isUseful(best))
            {
                break;
            }

            if (search.Verifier.IsSearched(best))
            {
                return best;
            }

            exchange.AddCuts(best, archive, archive.EvaluationsPerSearch);
        }

        return null;
    }

    private Candidate Better(Candidate first, Candidate second)
        => Scalarization.Rank(second).Beats(Scalarization.Rank(first), Rounding) ? second : first;

    private bool IsMissed(Candidate end, Criterion criterion)
    {
        int index = criterion.Index;
        double rise = end.Worst[index] - promised[index];
        if (!criterion.IsObjective)
        {
            bool isBroken = search.Ranking.Excess(end, criterion) > end.ToleratedExcess(criterion);
            return isBroken && rise > ConstraintMissShare * end.Tolerances[index];
        }

        bool counts = !Scalarization.SeeksFeasibility && Scalarization.Minimizes(index);
        return counts && rise > (search.IsBudgetTight ? TightMissShare : MissShare) * Scalarization.Spans[index];
    }
}
