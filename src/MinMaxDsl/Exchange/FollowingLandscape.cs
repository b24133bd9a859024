using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Search;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The designs near a candidate, judged in the archive and in scenarios that follow their peaks as the design moves.</summary>
/// <remarks>
/// This is local reduction (Hettich and Kortanek 1993). A peak's slope is that of its scenario held still (Danskin 1966), so only values
/// need a climb. The changes in slope then carry the curvature that fixed scenarios lack, and convergence is superlinear in any dimension.
/// It serves one local search at a time.
/// </remarks>
internal sealed class FollowingLandscape(Evaluator evaluator, Workspace workspace, Cut[] cuts, Goal goal, Candidate near, Adversary adversary, List<Criterion> followed)
    : DesignLandscape(evaluator, workspace, cuts, goal, near)
{
    private double[] origin = near.Point;
    private bool hasStarted;

    /// <summary>The criterion of each follower. The followers are the last cuts, and those of one criterion stand together.</summary>
    public List<Criterion> Followed => followed;

    /// <summary>The sites that were tried, whose followers may be worth archiving.</summary>
    public List<Site> Visited { get; } = [];

    public override void Visit(List<Site> sites)
    {
        var site = sites[0];
        double[][] scenarios = site.Followers = [.. site.Followers!];
        double[] design = Space.Flat(site.Point);
        double radius = Math.Clamp(Vectors.Distance(site.Point, origin), 1e-4, 0.05);
        for (int first = 0, end; first < scenarios.Length && hasStarted; first = end)
        {
            end = followed.LastIndexOf(followed[first]) + 1;
            adversary.Climb(followed[first], design, scenarios.AsSpan(first..end), radius);
        }

        hasStarted = true;
        MoveTo(site);
        base.Visit(sites);
        Visited.Add(site);
    }

    public override void Differentiate(List<Site> sites)
    {
        MoveTo(sites[0]);
        base.Differentiate(sites);
    }

    public override void Reach(Site site)
    {
        origin = site.Point;
        base.Reach(site);
    }

    private void MoveTo(Site site)
    {
        for (int i = 0; i < followed.Count; i++)
        {
            Cuts[Cuts.Length - followed.Count + i].Scenario = site.Followers![i];
        }
    }
}
