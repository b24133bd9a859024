using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>How a local maximisation runs.</summary>
/// <param name="Radius">The first trust radius, in the unit box.</param>
internal readonly record struct LocalMaximizationOptions(double Radius)
{
    /// <summary>A candidate with the same design, which learns of every value.</summary>
    public Candidate? Recorder { get; init; }

    /// <summary>The least rise that is worth a step; by default that of the criterion's last global search.</summary>
    public double? Precision { get; init; }

    public bool MovesDiscrete { get; init; }

    /// <summary>Whether the maximum lies on a kink, where a search stalls and must be restarted nearby.</summary>
    public bool IsOnKink { get; init; }

    /// <summary>What <see cref="LowerLevelProblem.CreateTangents"/> gave for the same design.</summary>
    public TangentPlanes? Tangents { get; init; }

    /// <summary>For each scenario, the curvature that one search hands to the next; null if each starts afresh.</summary>
    public DampedBfgs?[]? Curvatures { get; init; }
}

/// <summary>Local searches of the lower-level problems, and tests of the maxima that they find.</summary>
internal sealed class LocalMaximizer : ISolverState
{
    // A coordinate this near to a bound or a kink lies on it (empirical).
    private const double PinnedDistance = 1e-7;

    // A dip of this many times the precision is a valley (empirical).
    private const double ValleyDepth = 10;

    // Where a valley is sought between two maxima. Uneven fractions avoid the other maxima of a periodic function.
    private static readonly double[] ValleyProbes = [0.13, 0.59];

    private readonly Rng rng;
    private readonly LowerLevelProblem[] byCriterion;

    public LocalMaximizer(Evaluator evaluator, Workspace workspace, ScenarioSet set, Rng rng)
    {
        this.rng = rng;
        Problems = Array.ConvertAll(evaluator.Model.Groups, group => new LowerLevelProblem(evaluator, workspace, group, set));
        byCriterion = [.. Problems.SelectMany(problem => problem.Group.Criteria, (problem, _) => problem)];
        Precisions = new double[byCriterion.Length];
    }

    /// <summary>The lower-level problem of each method.</summary>
    public LowerLevelProblem[] Problems { get; }

    /// <summary>For each criterion, the precision of its last global search.</summary>
    public double[] Precisions { get; }

    public LowerLevelProblem ProblemOf(Criterion criterion) => byCriterion[criterion.Index];

    public OutputGroup GroupOf(Criterion criterion) => ProblemOf(criterion).Group;

    /// <summary>The variables that a criterion reads, and those that assumptions tie to them.</summary>
    public Space SpaceOf(Criterion criterion) => ProblemOf(criterion).Space;

    /// <summary>
    /// Moves flat scenarios uphill to the nearest maxima of a criterion. One that cannot be improved is returned as it is.
    /// </summary>
    public LocalMaximum[] Maximize(Criterion criterion, double[] design, double[][] scenarios, LocalMaximizationOptions options)
    {
        var problem = ProblemOf(criterion);
        problem.SetTarget(design, criterion, options.Recorder, options.Tangents);
        problem.Precision = options.Precision ?? Precisions[criterion.Index];
        var points = scenarios.Select(problem.Space.ToUnit);
        List<Iterate> starts = [.. points.Select((point, i) => new Iterate(point) { Curvature = options.Curvatures?[i] })];
        var ends = LocalSearch.Run(problem, starts, new(options.Radius, HoldsDiscrete: !options.MovesDiscrete));
        var maxima = new LocalMaximum[scenarios.Length];
        for (int i = 0; i < maxima.Length; i++)
        {
            var end = options.IsOnKink ? LocalSearch.RestartNearby(problem, ends[i], options.Radius, rng) : ends[i];
            bool isImproved = end != starts[i] && end.Score.IsFeasible;
            maxima[i] = isImproved ? problem.ToMaximum(end) : new(-starts[i].Score.Objective, scenarios[i]);
        }

        return maxima;
    }

    /// <summary>Whether bounds, kinks and assumptions are enough to pin a scenario in place.</summary>
    public bool IsVertex(Criterion criterion, double[] scenario)
    {
        var problem = ProblemOf(criterion);
        double[] point = problem.Space.ToUnit(scenario);
        int freeAxes = Enumerable.Range(0, point.Length).Count(j => !IsPinned(problem, j, point[j]));
        return freeAxes <= problem.AssumptionRows;
    }

    /// <summary>Drops each maximum that no valley parts from a higher one (the hill-valley test of Ursem 1999).</summary>
    /// <param name="criterion">The criterion.</param>
    /// <param name="design">The flat design.</param>
    /// <param name="maxima">Its local maxima, highest first.</param>
    public List<LocalMaximum> Separate(Criterion criterion, double[] design, List<LocalMaximum> maxima)
    {
        var problem = ProblemOf(criterion);
        problem.SetTarget(design, criterion, null);
        List<LocalMaximum> kept = [];
        foreach (var maximum in maxima)
        {
            double[] point = problem.Space.ToUnit(maximum.Scenario);
            var higherPoints = kept.Select(higher => problem.Space.ToUnit(higher.Scenario));
            double[]? nearest = higherPoints.MinBy(higher => Vectors.MaxNormDistance(higher, point));
            double floor = maximum.Value - (ValleyDepth * Precisions[criterion.Index]);
            if (nearest is null || !AreConnected(problem.Space, point, nearest) || HasValley(problem, point, nearest, floor))
            {
                kept.Add(maximum);
            }
        }

        return kept;
    }

    public void Transfer(StateCodec codec) => codec.TransferInPlace(Precisions);

    private static bool IsPinned(LowerLevelProblem problem, int j, double x)
    {
        var axis = problem.Space.Axes[j];
        var (from, to) = axis.LocalBounds(x);
        bool isOnBound = Math.Min(x - from, to - x) < PinnedDistance;
        bool isOnKink = problem.Kinks is { } kinks && Math.Abs(x - kinks[j]) < PinnedDistance;
        return axis.IsDiscrete || isOnBound || isOnKink;
    }

    private static bool AreConnected(Space space, double[] from, double[] to)
    {
        for (int j = 0; j < from.Length; j++)
        {
            var axis = space.Axes[j];
            bool isSamePiece = axis.IsDiscrete ? from[j] == to[j] : axis.LocalBounds(from[j]) == axis.LocalBounds(to[j]);
            if (!isSamePiece)
            {
                return false;
            }
        }

        return true;
    }

    private static bool HasValley(LowerLevelProblem problem, double[] from, double[] to, double floor)
    {
        Iterate Between(double share) => new([.. problem.Space.Axes.Select((axis, j) => axis.Snap(from[j] + (share * (to[j] - from[j]))))]);

        List<Iterate> probes = [.. ValleyProbes.Select(Between)];
        problem.Evaluate(probes);
        return probes.Exists(probe => !probe.Score.IsFeasible || -probe.Score.Objective < floor);
    }
}
