using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>
/// Descends on the true worst case from a candidate, which converges where exchange alone would take very many iterations.
/// </summary>
/// <remarks>
/// A smooth maximum slides as the design moves, and is tracked by local reduction. A worst case at a vertex jumps, and a bundle method
/// makes a cut of each vertex that it jumps to. All constants are empirical.
/// </remarks>
internal sealed class LocalRefinement(ExchangeContext context) : ISolverState
{
    // With fewer variables on either side, so few vertices matter that the archive soon holds them all.
    private const int MinBundleDimension = 5;
    private const double InitialRadius = 0.1;

    // The end of a descent is examined if it gains this share of the tolerance.
    private const double MinGainShare = 0.01;

    // A tracked scenario that lies this far from all cuts has jumped. So many for each variable are archived.
    private const double JumpDistance = 0.1;
    private const int JumpsPerVariable = 3;

    // A descent along a kink costs as much as many iterations of plain exchange.
    private readonly BackOff alongKinks = new();
    private readonly BackOff afterLostTrack = new();

    // The descent under way, so that its progress is not lost if the search is stopped.
    [Transient]
    private ReducedProblem? reductionUnderWay;

    [Transient]
    private ProximalBundle? bundleUnderWay;

    private Model Model => context.Model;

    private LocalMaximizer Maximizer => context.Oracle.Local;

    private CandidatePool Pool => context.Pool;

    /// <summary>Descends from a candidate, and returns where local reduction led.</summary>
    /// <param name="start">The design.</param>
    /// <param name="refuted">A design that the master promised in vain. The constraints that it broke are tracked, slack or not.</param>
    public Iterate Refine(Candidate start, Candidate? refuted = null)
    {
        var end = new Iterate(start.Point);
        if (!start.IsUsable || Model.Designs.Dimension == 0)
        {
            return end;
        }

        var (slides, jumps) = ClassifyMaxima(start);
        var tracked = TrackedCuts(start, refuted);
        bool hasLostTrack = false;
        if (tracked.Count > 0 && (slides || !jumps) && alongKinks.IsDue())
        {
            (start, end, hasLostTrack) = DescendByReduction(start, tracked);
        }

        if (jumps && start.IsUsable)
        {
            DescendByBundle(start);
        }
        else if (hasLostTrack && start == Pool.Incumbent && afterLostTrack.IsDue())
        {
            DescendByBundle(start);
            afterLostTrack.Record(hasFailed: start == Pool.Incumbent);
        }

        return end;
    }

    /// <summary>Examines the design that an interrupted descent had reached, if it promises to beat the incumbent.</summary>
    public void Salvage(double evaluations)
    {
        if (reductionUnderWay?.BestReached is { } reached && Pool.IsPromising(reached.Score))
        {
            Examine(reductionUnderWay, reached, evaluations);
        }
        else if (bundleUnderWay is { HasMoved: true })
        {
            context.Examine(bundleUnderWay.Centre, evaluations);
        }
    }

    public void Transfer(StateCodec codec)
    {
        alongKinks.Transfer(codec);
        afterLostTrack.Transfer(codec);
    }

    // Where the maxima merge into a continuum, as multiple eigenvalues do, tracking stalls and understates the worst case.
    private bool HasLostTrack(ReducedProblem problem, Candidate reached, Iterate end)
    {
        bool isLarge = Math.Min(Model.Scenarios.Dimension, Model.Designs.Dimension) >= MinBundleDimension;
        return isLarge && end.IsNonsmooth && !problem.HasKinks && reached.IsUsable && Pool.IsPromising(end.Score);
    }

    // Whether some criterion's highest maximum slides, and whether some other jumps among many vertices.
    private (bool Slides, bool Jumps) ClassifyMaxima(Candidate candidate)
    {
        bool slides = false;
        bool jumps = false;
        foreach (var criterion in Model.Criteria)
        {
            if (Pool.RelevantMaxima(candidate, criterion) is [var highest, ..])
            {
                bool isVertex = Maximizer.IsVertex(criterion, highest.Scenario);
                slides |= !isVertex;
                jumps |= isVertex && Math.Min(Maximizer.SpaceOf(criterion).Dimension, Model.Designs.Dimension) >= MinBundleDimension;
            }
        }

        return (slides, jumps);
    }

    private List<Cut> TrackedCuts(Candidate candidate, Candidate? refuted)
    {
        List<Cut> cuts = [];
        foreach (var criterion in Pool.Leading(candidate).Where(criterion => Maximizer.SpaceOf(criterion).HasContinuous))
        {
            var maxima = Pool.RelevantMaxima(candidate, criterion);
            if (maxima.Count == 0 && refuted is not null && context.Ranking.IsViolated(refuted, criterion))
            {
                maxima = [.. candidate.LocalMaxima[criterion.Index].Take(1)];
            }

            foreach (var maximum in Maximizer.Separate(criterion, candidate.Design, maxima))
            {
                cuts.Add(new(Maximizer.GroupOf(criterion), maximum.Scenario) { Tracks = criterion });
            }
        }

        return cuts;
    }

    // Returns the last candidate that was examined, the end of the descent, and whether a bundle method may go further.
    private (Candidate Reached, Iterate End, bool HasLostTrack) DescendByReduction(Candidate start, List<Cut> tracked)
    {
        var ranking = context.Ranking;
        Cut[] cuts = [.. context.Archive.Cuts, .. tracked];
        var problem = new ReducedProblem(context.Evaluator, context.Workspace, cuts, ranking.Formulate(start), Maximizer)
        {
            OutputScales = ranking.OutputScales,
        };

        reductionUnderWay = problem;
        var first = new Iterate(start.Point);
        var end = LocalSearch.Run(problem, [first], new(InitialRadius, IsCostly: true))[0];
        context.Archive.Touch(problem.ActiveCuts(end));
        if (end.IsNonsmooth)
        {
            ArchiveJumps(problem);
        }

        alongKinks.Record(hasFailed: problem.HasKinks && !Pool.IsPromising(end.Score));
        var reached = start;
        bool hasMoved = end != first;
        if (hasMoved && end.Score.Beats(ranking.Rank(Pool.Incumbent), MinGainShare * ranking.Tolerance(Pool.Incumbent)))
        {
            reached = Examine(problem, end, context.EvaluationsPerSearch);
        }
        else if (hasMoved && Vectors.MaxNormDistance(end.Point, Pool.Incumbent.Point) > LocalSearch.SameBasinDistance)
        {
            ExcludeBasin(problem, end);
        }

        reductionUnderWay = null;
        return (reached, end, HasLostTrack(problem, reached, end));
    }

    // Each scenario that a tracked maximum last jumped between is one face of a kink that stalled the descent.
    private void ArchiveJumps(ReducedProblem problem)
    {
        int room = JumpsPerVariable * Model.Designs.Dimension;
        for (int visit = problem.Visited.Count - 1; visit > 0 && room > 0; visit--)
        {
            foreach (var cut in problem.CutsAt(problem.Visited[visit]).Where(cut => cut.Tracks is not null))
            {
                double[] point = Model.Scenarios.ToUnit(cut.Scenario);
                if (!context.Archive.CutsOf(cut.Group).Exists(other => Vectors.MaxNormDistance(other.Point, point) < JumpDistance))
                {
                    context.Archive.Add(cut.Group, cut.Scenario);
                    room--;
                }
            }
        }
    }

    // This basin is no better than the incumbent's, and its maxima keep the master from coming back to it.
    private void ExcludeBasin(ReducedProblem problem, Iterate minimum)
    {
        var cuts = problem.CutsAt(minimum);
        foreach (int block in problem.TrackedBlocks.Where(block => problem.IsActive(block, minimum)))
        {
            context.Archive.Add(cuts[block].Group, cuts[block].Scenario);
        }
    }

    private void DescendByBundle(Candidate start)
    {
        var bundle = new ProximalBundle(context.Evaluator, context.Workspace, Maximizer, context.Ranking, start)
        {
            OnTrial = Model.IsLarge && InteriorBlend.Suits(context) ? new InteriorBlend(context).Offer : null,
        };

        bundleUnderWay = bundle;
        foreach (var cut in bundle.Run(context.Archive.Cuts))
        {
            context.Archive.Add(cut.Group, cut.Scenario);
        }

        if (bundle.HasMoved)
        {
            context.Examine(bundle.Centre, context.EvaluationsPerSearch);
        }

        bundleUnderWay = null;
        Pool.UpdateIncumbent();
    }

    // The search starts from where the tracked maxima have come to. Only their scenarios matter for that.
    private Candidate Examine(ReducedProblem problem, Iterate iterate, double evaluations)
    {
        var candidate = context.Oracle.CreateCandidate(context.SafeDesign(iterate.Point));
        foreach (var cut in problem.CutsAt(iterate))
        {
            if (cut.Tracks is { } criterion)
            {
                candidate.LocalMaxima[criterion.Index].Add(new(Value: 0, cut.Scenario));
            }
        }

        context.Exchange.Examine(candidate, evaluations);
        return candidate;
    }
}
