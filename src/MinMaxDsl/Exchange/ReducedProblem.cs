using System.Diagnostics;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>A master problem in which some cuts track their local maxima as the design moves. It serves one local search.</summary>
/// <remarks>
/// This is local reduction (Hettich and Kortanek 1993). A maximum's gradient is that of its scenario held still (Danskin 1966), so only
/// values need a local maximisation. The changes in gradient then carry the curvature that fixed scenarios lack, and convergence is
/// superlinear in any dimension. A maximum on a kink that moves with the design has no such gradient, so its differences maximise too.
/// </remarks>
internal sealed class ReducedProblem : MasterProblem
{
    // A maximum is sought about as far from its last place as the design has moved, within these bounds (empirical).
    private const double MinTrackingRadius = 1e-4;
    private const double MaxTrackingRadius = 0.05;

    // A smooth criterion's second difference is of order step², and that of a kink is of order step (empirical).
    private const double KinkStep = 1e-5;
    private const double MinKinkSlope = 0.01;
    private const double KinkTrackingRadius = 10 * KinkStep;

    // Steps of unequal length keep the probe from running along the kink.
    private const double GoldenFraction = 0.618;

    private readonly LocalMaximizer maximizer;
    private readonly (Criterion Criterion, int[] Blocks)[] tracked;
    private readonly bool[] isOnKink;

    // A curvature of limited memory takes many steps to learn, so each tracked maximum keeps its own.
    private readonly DampedBfgs?[] curvatures;
    private readonly PointBatch probe = new();
    private readonly Dictionary<Iterate, double[][]> scenariosAt = [];

    // The maximisations within a difference use the workspace's buffers.
    private readonly FiniteDifferences differences = new();
    private Iterate? current;
    private bool isDifferentiating;

    public ReducedProblem(Evaluator evaluator, Workspace workspace, Cut[] cuts, MasterFormulation formulation, LocalMaximizer maximizer)
        : base(evaluator, workspace, cuts, formulation)
    {
        this.maximizer = maximizer;
        isOnKink = new bool[cuts.Length];
        curvatures = Array.ConvertAll(cuts, CreateCurvature);
        TrackedBlocks = [.. Enumerable.Range(0, cuts.Length).Where(block => cuts[block].Tracks is not null)];
        tracked = [.. TrackedBlocks.GroupBy(block => cuts[block].Tracks!, (criterion, blocks) => (criterion, blocks.ToArray()))];
    }

    public int[] TrackedBlocks { get; }

    /// <summary>The precision to which a criterion's maxima are tracked; by default that of its last global search.</summary>
    public Func<Criterion, double>? TrackingPrecision { get; init; }

    /// <summary>How much each criterion varies over the designs. If it is given, maxima are tested for kinks.</summary>
    public double[]? OutputScales { get; init; }

    /// <summary>Once this many evaluations are spent, every further step is refused, which soon ends the search.</summary>
    public double StepDeadline { get; init; } = double.PositiveInfinity;

    /// <summary>The iterates that were evaluated, in order.</summary>
    public List<Iterate> Visited { get; } = [];

    /// <summary>Whether some tracked maximum lies on a kink, which makes each step cost many maximisations.</summary>
    public bool HasKinks => Array.IndexOf(isOnKink, true) >= 0;

    public override Cut[] CutsAt(Iterate iterate)
    {
        double[][] scenarios = scenariosAt[iterate];
        return [.. Cuts.Select((cut, block) => cut.Tracks is null ? cut : new Cut(cut.Group, scenarios[block]) { Tracks = cut.Tracks })];
    }

    public override void Evaluate(List<Iterate> iterates)
    {
        Debug.Assert(iterates.Count == 1, "Each iterate has scenarios of its own, so two cannot share a batch.");
        var iterate = iterates[0];
        if (current is null)
        {
            // The scenarios start on their maxima.
            current = iterate;
            FindKinks(iterate.Point);
        }
        else if (Evaluator.Budget.Spent > StepDeadline)
        {
            return;
        }
        else
        {
            Track(current, iterate.Point);
        }

        scenariosAt[iterate] = [.. Scenarios];
        base.Evaluate(iterates);
        Visited.Add(iterate);
    }

    public override void Differentiate(List<Iterate> iterates)
    {
        scenariosAt.GetValueOrDefault(iterates[0])?.CopyTo(Scenarios, 0);
        SupplyFromTangents(iterates);
        isDifferentiating = true;
        differences.Apply(this, iterates);
        isDifferentiating = false;
    }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        if (isDifferentiating && isOnKink[block])
        {
            EvaluateAlongKink(block, batch, offset);
        }
        else
        {
            base.EvaluateBlock(block, batch, offset);
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
        => !isOnKink[block] && base.DifferentiateBlock(block, point, gradients);

    public override void OnStepAccepted(Iterate iterate)
    {
        current = iterate;
        base.OnStepAccepted(iterate);
    }

    private DampedBfgs? CreateCurvature(Cut cut)
    {
        int dimension = cut.Tracks is null ? 0 : maximizer.SpaceOf(cut.Tracks).Dimension;
        return dimension > DampedBfgs.MaxDenseDimension ? new(dimension) : null;
    }

    private void Track(Iterate from, double[] point)
    {
        double[] design = Space.ToFlat(point);
        double radius = Math.Clamp(Vectors.MaxNormDistance(point, from.Point), MinTrackingRadius, MaxTrackingRadius);
        double[][] previous = scenariosAt[from];
        foreach (var (criterion, blocks) in tracked)
        {
            var options = new LocalMaximizationOptions(radius)
            {
                Precision = TrackingPrecision?.Invoke(criterion),
                IsOnKink = isOnKink[blocks[0]],
                Curvatures = Array.ConvertAll(blocks, block => curvatures[block]),
            };
            var maxima = maximizer.Maximize(criterion, design, Array.ConvertAll(blocks, block => previous[block]), options);
            for (int i = 0; i < blocks.Length; i++)
            {
                Scenarios[blocks[i]] = maxima[i].Scenario;
            }
        }
    }

    private void EvaluateAlongKink(int block, PointBatch batch, int offset)
    {
        var cut = Cuts[block];
        double[] held = Scenarios[block];
        var options = new LocalMaximizationOptions(KinkTrackingRadius) { IsOnKink = true };
        Vectors.EnsureCapacity(ref probe.Values, cut.Group.Criteria.Length);
        for (int k = 0; k < batch.Count; k++)
        {
            double[] point = batch.Point(k);
            Scenarios[block] = maximizer.Maximize(cut.Tracks!, Space.ToFlat(point), [held], options)[0].Scenario;
            base.EvaluateBlock(block, probe.Repeat(point, 1), 0);
            for (int row = 0; row < cut.Group.Criteria.Length; row++)
            {
                batch.Values[offset + (row * batch.Count) + k] = probe.Values[row];
            }
        }

        Scenarios[block] = held;
    }

    // In the scenario of a maximum on a moving kink, the criterion falls away on both sides of the design.
    private void FindKinks(double[] point)
    {
        if (OutputScales is null)
        {
            return;
        }

        foreach (int block in TrackedBlocks)
        {
            var group = Cuts[block].Group;
            var criterion = Cuts[block].Tracks!;
            PlaceKinkProbe(point);
            Vectors.EnsureCapacity(ref probe.Values, probe.Count * group.Criteria.Length);
            Evaluator.Evaluate(group, Space, Scenarios[block], probe.Points, probe.Count, probe.Values, 0);
            double bend = SecondDifference.At(probe.Values, probe.Count * group.RowOf(criterion));
            if (bend < -MinKinkSlope * KinkStep * OutputScales[criterion.Index])
            {
                isOnKink[block] = true;
                RelativeStep = KinkStep;
            }
        }
    }

    private void PlaceKinkProbe(double[] point)
    {
        probe.Repeat(point, 3);
        for (int j = 0; j < point.Length; j++)
        {
            var axis = Space.Axes[j];
            var (from, to) = axis.LocalBounds(point[j]);
            double step = KinkStep * axis.Magnitude(point[j]) * (1 + (GoldenFraction * j % 1));
            if (!axis.IsDiscrete && point[j] - step >= from && point[j] + step <= to)
            {
                probe.At(0, j) = point[j] - step;
                probe.At(2, j) = point[j] + step;
            }
        }
    }
}
