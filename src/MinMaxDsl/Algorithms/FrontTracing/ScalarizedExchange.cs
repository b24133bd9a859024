using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Takes a design down to the front by scenario exchange, and learns which local method to use and how often that pays.</summary>
/// <remarks>All constants are empirical.</remarks>
internal sealed class ScalarizedExchange(FrontSearchContext search, FrontArchive archive) : ISolverState
{
    // An exchange has two iterations more than there are variables, up to a limit, and further ones for constraints.
    private const int BaseIterations = 2;
    private const int MaxTightIterations = 4, MaxIterations = 12;
    private const int IterationsForConstraints = 8;

    // The exchanges that the budget must pay for: within the front, and at its ends. Each may cost at least a few routine searches.
    private const double InteriorExchangesPerBudget = 100;
    private const double EndExchangesPerBudget = 40;
    private const double MinSearchesPerExchange = 3;

    // On a tight budget, an exchange is made with twice the chance that recent ones paid, which they did if they gained this much.
    private const double MinPayingGain = 2e-3;
    private const double MinChance = 0.1;
    private const double PayoffWeight = 0.3;

    private const double PolishRadius = 0.01;

    private double payoff = 1;

    public LocalMethodSelector Selector { get; } = new(search.Model.Designs);

    /// <summary>The best searched design that a start leads to, or null as soon as the lower bounds show it to be of no use.</summary>
    public Candidate? Run(ReferencePointScalarization scalarization, Candidate start, Func<Candidate, bool> isUseful, double radius)
    {
        if (!start.IsUsable)
        {
            return null;
        }

        var (best, hasStalled) = Run(scalarization, start, isUseful, radius, Selector.PrefersEvolution);
        if (best is null || !search.Ranking.IsFeasible(best))
        {
            return best;
        }

        // Evolution also wins on a smooth problem with many basins, where it leaves the last digits to SQP.
        if (Selector.PrefersEvolution && !search.IsBudgetTight)
        {
            var polished = Run(scalarization, best, isUseful, PolishRadius, evolves: false).Best ?? best;
            return scalarization.Rank(polished).Beats(scalarization.Rank(best)) ? polished : best;
        }

        if (!hasStalled || !Selector.WantsTrial())
        {
            return best;
        }

        var evolved = Run(scalarization, best, isUseful, radius, evolves: true).Best ?? best;
        double gain = search.Ranking.IsFeasible(evolved) ? scalarization.Rank(best).Objective - scalarization.Rank(evolved).Objective : 0;

        // An end of the front may be too far for one exchange, however smooth the problem.
        return Selector.Record(gain, mayDecide: scalarization.OnlyObjective is null) ? evolved : best;
    }

    public void Transfer(StateCodec codec)
    {
        payoff = codec.Transfer(payoff);
        Selector.Transfer(codec);
    }

    private (Candidate? Best, bool HasStalled) Run(
        ReferencePointScalarization scalarization, Candidate start, Func<Candidate, bool> isUseful, double radius, bool evolves)
    {
        var tracker = new MaximumTracker(search, archive, scalarization);
        var cuts = search.Model.Designs.Dimension == 0 ? [] : tracker.InitialCuts(start);

        bool isTrial = evolves != Selector.PrefersEvolution;
        bool isOptional = search.IsBudgetTight && !isTrial && scalarization.OnlyObjective is null && search.Ranking.IsFeasible(start);
        bool isSkipped = isOptional && search.Rng.Next() > Math.Max(2 * payoff, MinChance);
        int iterations = isSkipped ? 0 : IterationLimit();

        var descent = new ScalarizedDescent(search, archive, scalarization, cuts) { Evolves = evolves, Deadline = Deadline(scalarization) };
        var master = new ScalarizedMaster(search, archive, descent, tracker, start, isUseful) { Iterations = iterations, Radius = radius };
        var exchange = new ScenarioExchange(archive.Scenarios, master, archive);
        exchange.Run(master, archive.EvaluationsPerSearch);
        var best = master.SelectBest(exchange);

        if (isOptional && iterations > 0)
        {
            bool hasPaid = best is not null && scalarization.Rank(best).Beats(scalarization.Rank(start), MinPayingGain);
            payoff += PayoffWeight * ((hasPaid ? 1 : 0) - payoff);
        }

        return (best, descent.HasStalled);
    }

    private int IterationLimit()
    {
        int dimension = search.Model.Designs.Dimension;
        if (dimension == 0)
        {
            return 0;
        }

        int forObjectives = Math.Min(BaseIterations + dimension, search.IsBudgetTight ? MaxTightIterations : MaxIterations);
        return forObjectives + (search.Model.Info.ConstraintCount > 0 ? IterationsForConstraints : 0);
    }

    private double Deadline(ReferencePointScalarization scalarization)
    {
        bool isInterior = scalarization is { OnlyObjective: null, SeeksFeasibility: false };
        double share = search.Budget.Total / (isInterior ? InteriorExchangesPerBudget : EndExchangesPerBudget);
        return search.Budget.Spent + Math.Max(share, MinSearchesPerExchange * search.FrontOracle.Cost(strength: 1));
    }
}
