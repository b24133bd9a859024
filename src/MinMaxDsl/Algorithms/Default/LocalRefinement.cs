using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Descends on the true worst case from a candidate, which converges where an archive alone would need very many rounds.</summary>
/// <remarks>A smooth peak slides as the design moves, and is followed. A worst case at a vertex jumps, and each vertex it jumps to becomes a cut.</remarks>
internal sealed class LocalRefinement(Evaluator evaluator, Workspace workspace, WorstCaseOracle adversary, ScenarioArchive archive, CandidatePool contest)
{
    // With fewer variables on either side, so few vertices matter that the archive soon holds them all.
    private const int FewestForCuts = 5;

    private readonly Model model = evaluator.Model;

    // A descent along a kink costs as much as many rounds of plain exchange.
    private readonly BackOff alongKinks = new();

    // The descent under way, so that its progress is not lost if the search is stopped.
    private ReducedProblem? following;
    private ProximalBundle? cutting;

    private DesignRanking Goal => contest.Goal;

    /// <summary>Descends from a candidate, and returns where following its peaks led.</summary>
    public Iterate Refine(Candidate start, double ration)
    {
        var end = new Iterate(start.Point);
        if (!start.IsUsable || model.Designs.Dimension == 0)
        {
            return end;
        }

        List<Criterion> followed = [];
        List<Cut> followers = [];
        bool slides = false, jumps = false;
        foreach (var criterion in model.Criteria)
        {
            var (space, peaks) = (adversary.SpaceOf(criterion), contest.Relevant(start, criterion));
            bool isAtVertex = peaks.Count > 0 && adversary.IsVertex(criterion, peaks[0].Scenario);
            slides |= peaks.Count > 0 && !isAtVertex;
            jumps |= isAtVertex && Math.Min(space.Dimension, model.Designs.Dimension) >= FewestForCuts;
            foreach (var peak in space.HasContinuous ? adversary.Separate(criterion, start.Design, peaks) : [])
            {
                followed.Add(criterion);
                followers.Add(new(adversary.GroupOf(criterion), peak.Scenario, 0));
            }
        }

        if (followers.Count > 0 && (slides || !jumps) && alongKinks.IsDue())
        {
            (start, end) = Follow(start, followed, followers, ration);
        }

        if (jumps && start.IsUsable)
        {
            Cut(start, ration);
        }

        return end;
    }

    /// <summary>Examines the design that an interrupted descent had reached, if it promises to beat the leader.</summary>
    public void Salvage(double evaluations)
    {
        if (following?.BestReached is { } site && site.Score.Beats(Goal.Rank(contest.Best), Goal.Tolerance(contest.Best)))
        {
            Examine(site, following.Followed, evaluations);
        }
        else if (cutting is { HasMoved: true })
        {
            contest.Examine(contest.Enter(cutting.Centre, inheritsPeaks: true), evaluations);
        }
    }

    public void Transfer(StateCodec state) => alongKinks.Transfer(state);

    private (Candidate Reached, Iterate End) Follow(Candidate start, List<Criterion> followed, List<Cut> followers, double ration)
    {
        var landscape = following = new(evaluator, workspace, [.. archive.Cuts, .. followers], Goal, start, adversary, followed);
        var first = new Iterate(start.Point) { Followers = [.. followers.ConvertAll(cut => cut.Scenario)] };
        var end = LocalSearch.Run(landscape, [first], new(0.1, IsCostly: true))[0];
        archive.Touch(end, landscape);
        if (end.IsNonsmooth)
        {
            archive.AddJumps(landscape);
        }

        alongKinks.Record(hasFailed: landscape.HasKinks && !end.Score.Beats(Goal.Rank(contest.Best), Goal.Tolerance(contest.Best)));
        var reached = start;
        if (end != first && end.Score.Beats(Goal.Rank(contest.Best), 0.01 * Goal.Tolerance(contest.Best)))
        {
            reached = Examine(end, followed, ration);
        }
        else if (end != first && Vectors.MaxNormDistance(end.Point, contest.Best.Point) > LocalSearch.SameBasinDistance)
        {
            // This basin is no better than the leader's, and its peaks keep the search from coming back to it.
            for (int i = 0; i < followers.Count; i++)
            {
                if (end.Gradients[landscape.BlockStarts[landscape.Blocks - followers.Count + i]] is not null)
                {
                    archive.Add(followers[i].Group, end.Followers![i]);
                }
            }
        }

        following = null;
        return (reached, end);
    }

    private void Cut(Candidate start, double ration)
    {
        cutting = new(evaluator, workspace, adversary, Goal, start);
        foreach (var cut in cutting.Run(archive.Cuts))
        {
            archive.Add(cut.Group, cut.Scenario);
        }

        if (cutting.HasMoved)
        {
            contest.Examine(contest.Enter(cutting.Centre, inheritsPeaks: true), ration);
        }

        cutting = null;
        contest.Elect();
    }

    private Candidate Examine(Iterate site, List<Criterion> followed, double evaluations)
    {
        var candidate = contest.Enter(site.Point, inheritsPeaks: false);
        for (int i = 0; i < followed.Count; i++)
        {
            candidate.LocalMaxima[followed[i].Index].Add(new(0, site.Followers![i]));
        }

        return contest.Examine(candidate, evaluations);
    }
}
