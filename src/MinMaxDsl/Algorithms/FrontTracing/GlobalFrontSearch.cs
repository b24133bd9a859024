using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>
/// Seeks the designs that most beat a member in the known scenarios. Those flatter distant designs, which become fresh starts.
/// </summary>
/// <remarks>All constants are empirical. Each pair of them is for a tight budget, and for an ample one.</remarks>
internal sealed class GlobalFrontSearch(FrontBuilder builder)
{
    private const int TightRandomMembers = 1, RandomMembers = 3;
    private const int TightDescents = 1, Descents = 3;
    private const int TightLatestCuts = 4, LatestCuts = 16;

    private const int Neighbors = 3;
    private const int BaseCutsPerMethod = 32;

    // A search is cut off at this many times its share of evaluations.
    private const double MaxOverrun = 3;

    // A round of searches has failed unless it gains this many times the least gain, and this much.
    private const double SuccessFactor = 5;
    private const double MinSuccess = 0.1;

    // The ends set the spans, so they are pursued for smaller gains.
    private const double MinGainAtEnds = 1e-5;
    private const double DescentRadius = 0.1;
    private const double EvolutionDeviation = 0.25;

    private FrontSearchContext Search => builder.Search;

    private FrontArchive Archive => builder.Archive;

    private FrontTracerState State => builder.State;

    public void Run()
    {
        // On a tight budget, searches that keep failing are tried less and less often.
        if (Search.IsBudgetTight && Archive.IsFeasible && State.Rounds < State.NextGlobalSearch)
        {
            return;
        }

        // The ends come first, and are then tried again in turn.
        if (State.Rounds == 0)
        {
            for (int objective = 0; objective < Search.ObjectiveCount; objective++)
            {
                ImproveEnd(objective);
            }
        }
        else
        {
            ImproveEnd(State.Rounds % Search.ObjectiveCount);
            for (int i = 0; i < (Search.IsBudgetTight ? TightRandomMembers : RandomMembers); i++)
            {
                Improve(Archive.Members[Search.Rng.Next(Archive.Members.Count)], onlyObjective: null);
            }
        }

        bool hasSucceeded = State.MaxGain > Math.Max(SuccessFactor * State.MinGain, MinSuccess);
        State.FailedGlobalSearches = hasSucceeded ? 0 : State.FailedGlobalSearches + 1;
        State.NextGlobalSearch = State.Rounds + 1 + State.FailedGlobalSearches;
    }

    private void ImproveEnd(int objective) => Improve(Archive.Members.MinBy(member => member.Worst[objective])!, objective);

    private void Improve(Candidate member, int? onlyObjective)
    {
        bool wasFeasible = Archive.IsFeasible;
        var scalarization = builder.ScalarizeAt(member) with { OnlyObjective = onlyObjective };
        var minima = Minimize(scalarization, member);

        // The member scores zero, so a negative score beats it.
        var starts = minima.Where((minimum, i) => i == 0 || minimum.Score is { IsFeasible: true, Objective: < 0 });
        double minGain = onlyObjective is null ? State.MinGain : Math.Min(State.MinGain, MinGainAtEnds);
        foreach (var start in starts.Take(Search.IsBudgetTight ? TightDescents : Descents))
        {
            builder.Descend(scalarization, start.Point, minGain, DescentRadius);
        }

        if (!wasFeasible && Archive.IsFeasible)
        {
            Improve(Archive.Members[0], onlyObjective);
        }
    }

    private List<Iterate> Minimize(ReferencePointScalarization scalarization, Candidate member)
    {
        var neighbors = Archive.Nearest(member, Neighbors);
        Cut[] cuts = [.. Search.Model.Groups.SelectMany(group => CutsNear(group, neighbors))];
        MasterProblem CreateMaster() => new(Search.Evaluator, Search.DesignWorkspace, cuts, scalarization.Formulate(member))
        {
            Deadline = Search.Budget.Spent + (MaxOverrun * builder.EvaluationsPerSearch),
        };
        Iterate Evolve() => ScalarizedDescent.Evolve(CreateMaster(), member.Point, EvolutionDeviation, Search.Rng);

        var selector = builder.Exchange.Selector;
        if (selector.PrefersEvolution)
        {
            return [Evolve()];
        }

        var minima = new Multistart(CreateMaster(), EffortFor(cuts), Search.Rng).Run([new(member.Point)]);

        // A first search that stalls is the earliest sign of a nonsmooth problem, and heeding it spares many costly descents.
        bool hasStalled = minima[0] is { IsNonsmooth: true, Score.IsFeasible: true } && Archive.IsFeasible;
        if (hasStalled && selector.IsUntried && selector.WantsTrial())
        {
            var evolved = Evolve();
            double gain = evolved.Score.IsFeasible ? minima[0].Score.Objective - evolved.Score.Objective : 0;
            if (selector.Record(gain))
            {
                minima.Insert(0, evolved);
            }
        }

        return minima;
    }

    private IEnumerable<Cut> CutsNear(OutputGroup group, List<Candidate> neighbors)
    {
        var ofNeighbors = neighbors.SelectMany(neighbor => group.Criteria.Select(criterion => neighbor.Scenarios[criterion.Index]));
        var latest = Archive.LatestCuts(group, Search.IsBudgetTight ? TightLatestCuts : LatestCuts).Select(cut => cut.Scenario);
        int count = Search.Model.IsUncertain(group) ? BaseCutsPerMethod + group.Criteria.Length : 1;
        return ofNeighbors.Union(latest, VectorComparer.Instance).Take(count).Select(scenario => new Cut(group, scenario));
    }

    // While rounds still gain, a light search is enough.
    private SearchEffort EffortFor(Cut[] cuts)
    {
        int dimension = Search.Model.Designs.Dimension;
        bool isLight = Search.IsBudgetTight || (State.IdleRounds == 0 && State.Rounds > 1);
        var wanted = isLight
            ? new SearchEffort(Samples: Math.Min(16 * dimension, 128), LocalStarts: 2, ScanPoints: 24, DeGenerations: 0)
            : new SearchEffort(Samples: Math.Min(128 * dimension, 1024), LocalStarts: 6, ScanPoints: 64, DeGenerations: 20);
        return wanted.Within(builder.EvaluationsPerSearch / cuts.Sum(cut => cut.Group.Cost), dimension);
    }
}
