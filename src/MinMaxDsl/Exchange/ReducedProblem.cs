using MinMaxDsl.Algorithms.Default;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The designs near a candidate, judged in the archive and in scenarios that follow their peaks as the design moves.</summary>
/// <remarks>
/// This is local reduction (Hettich and Kortanek 1993). A peak's slope is that of its scenario held still (Danskin 1966), so only values
/// need a climb. The changes in slope then carry the curvature that fixed scenarios lack, and convergence is superlinear in any dimension.
/// A peak on a kink that moves with the design has no such slope, so its differences climb as well.
/// It serves one local search at a time.
/// </remarks>
internal sealed class ReducedProblem(Evaluator evaluator, Workspace workspace, Cut[] cuts, DesignRanking goal, Candidate near, WorstCaseOracle adversary, List<Criterion> followed)
    : MasterProblem(evaluator, workspace, cuts, goal, near)
{
    private const double KinkStep = 1e-5;

    private readonly double[] spreads = goal.OutputScales;
    private readonly bool[] isOnKink = new bool[cuts.Length];
    private readonly PointBatch probe = new();

    // The climbs within a difference use the workspace's buffers.
    private readonly FiniteDifferences differences = new();
    private double[] origin = near.Point;
    private bool hasStarted, isDifferentiating;

    /// <summary>The criterion of each follower. The followers are the last cuts, and those of one criterion stand together.</summary>
    public List<Criterion> Followed => followed;

    /// <summary>The sites that were tried, whose followers may be worth archiving.</summary>
    public List<Iterate> Visited { get; } = [];

    /// <summary>Whether some follower lies on a kink, which makes each step cost many climbs.</summary>
    public bool HasKinks => Array.IndexOf(isOnKink, true) >= 0;

    public override void Evaluate(List<Iterate> sites)
    {
        var site = sites[0];
        double[][] scenarios = site.Followers = [.. site.Followers!];
        double[] design = Space.ToFlat(site.Point);
        double radius = Math.Clamp(Vectors.MaxNormDistance(site.Point, origin), 1e-4, 0.05);
        for (int first = 0, end; first < scenarios.Length && hasStarted; first = end)
        {
            end = followed.LastIndexOf(followed[first]) + 1;
            adversary.MaximizeLocally(followed[first], design, scenarios.AsSpan(first..end), radius, isOnKink[Cuts.Length - followed.Count + first]);
        }

        MoveTo(site);
        for (int i = 0; i < followed.Count && !hasStarted; i++)
        {
            FindKink(i, site.Point);
        }

        hasStarted = true;
        base.Evaluate(sites);
        Visited.Add(site);
    }

    public override void Differentiate(List<Iterate> sites)
    {
        MoveTo(sites[0]);
        isDifferentiating = true;
        differences.Apply(this, sites);
        isDifferentiating = false;
    }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        if (!isDifferentiating || !isOnKink[block])
        {
            base.EvaluateBlock(block, batch, offset);
            return;
        }

        var cut = Cuts[block];
        double[] held = cut.Scenario;
        Vectors.EnsureCapacity(ref probe.Values, cut.Group.Criteria.Length);
        for (int k = 0; k < batch.Count; k++)
        {
            double[][] climbed = [held];
            adversary.MaximizeLocally(followed[block - Cuts.Length + followed.Count], Space.ToFlat(batch.Point(k)), climbed, 10 * KinkStep, isOnKink: true);
            cut.Scenario = climbed[0];
            base.EvaluateBlock(block, probe.Repeat(batch.Point(k), 1), 0);
            for (int row = 0; row < cut.Group.Criteria.Length; row++)
            {
                batch.Values[offset + (row * batch.Count) + k] = probe.Values[row];
            }
        }

        cut.Scenario = held;
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> slopes) => !isOnKink[block] && base.DifferentiateBlock(block, point, slopes);

    public override void OnStepAccepted(Iterate site)
    {
        origin = site.Point;
        base.OnStepAccepted(site);
    }

    // In a fixed scenario, a smooth criterion bends by the square of a step, and one that falls away from a kink by the step itself.
    private void FindKink(int follower, double[] point)
    {
        int block = Cuts.Length - followed.Count + follower;
        var (cut, criterion) = (Cuts[block], followed[follower]);
        probe.Repeat(point, 3);
        for (int j = 0; j < point.Length; j++)
        {
            var (from, to) = Space.Axes[j].LocalBounds(point[j]);
            double step = Space.Axes[j].IsDiscrete ? 0 : KinkStep * Space.Axes[j].Magnitude(point[j]) * (1 + (0.618 * j % 1));
            (probe.At(0, j), probe.At(2, j)) = point[j] - step >= from && point[j] + step <= to ? (point[j] - step, point[j] + step) : (point[j], point[j]);
        }

        Vectors.EnsureCapacity(ref probe.Values, 3 * cut.Group.Criteria.Length);
        Evaluator.Evaluate(cut.Group, Space, cut.Scenario, probe.Points, 3, probe.Values, 0);
        int at = 3 * (criterion.Index - cut.Group.Criteria[0].Index);
        isOnKink[block] = probe.Values[at] - (2 * probe.Values[at + 1]) + probe.Values[at + 2] < -0.01 * KinkStep * spreads[criterion.Index];
        RelativeStep = isOnKink[block] ? KinkStep : RelativeStep;
    }

    private void MoveTo(Iterate site)
    {
        for (int i = 0; i < followed.Count; i++)
        {
            Cuts[Cuts.Length - followed.Count + i].Scenario = site.Followers![i];
        }
    }
}
