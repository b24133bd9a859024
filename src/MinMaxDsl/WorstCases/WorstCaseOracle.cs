using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Finds worst cases by multistart: each criterion on its own, from a sample that the criteria of one method share.</summary>
/// <remarks>Where the scenarios are few, the sample holds them all, and the worst cases are exact.</remarks>
internal sealed class WorstCaseOracle : IWorstCaseOracle, ISolverState
{
    // These are empirical.
    private const int MaxStrength = 64;
    private const int MaxMissedStarts = 8;
    private const double EnumerationPerSample = 8;
    private const double MissedMaximumRadius = 0.01;
    private const int OperationsPerCriterion = 10_000;

    // Local searches polish to this share of the tolerance, but not below the rounding of the value (empirical).
    private const double PrecisionShare = 1e-4;
    private const double Rounding = 1e-15;

    private readonly Evaluator evaluator;
    private readonly Rng rng;
    private readonly KnownScenarios knownScenarios;

    // The maxima that routine searches have missed, the newest first.
    private readonly List<(Criterion Criterion, double[] Scenario)> missedMaxima = [];

    /// <exception cref="ArgumentException">A known scenario is not allowed.</exception>
    /// <exception cref="InvalidOperationException">No scenario was found that meets the assumptions.</exception>
    public WorstCaseOracle(
        Evaluator evaluator, Workspace workspace, Rng rng, double tolerance, IReadOnlyList<IReadOnlyList<double>>? knownScenarios = null)
    {
        this.evaluator = evaluator;
        this.rng = rng;
        this.knownScenarios = new(evaluator, knownScenarios);
        Tolerance = tolerance;
        Set = new(evaluator, workspace, rng);
        this.knownScenarios.CheckAgainst(Set);
        Local = new(evaluator, workspace, Set, rng);
        Thorough = new(evaluator, this, rng);
    }

    public ScenarioSet Set { get; }

    public LocalMaximizer Local { get; }

    public ThoroughOracle Thorough { get; }

    public double Tolerance { get; }

    /// <summary>The strength of a routine search; see <see cref="OracleEffort.Routine"/>.</summary>
    public int Strength { get; set; } = 1;

    /// <summary>Whether the last search was cut down to fit its evaluations.</summary>
    public bool WasTruncated { get; private set; }

    /// <summary>A flat design of which nothing is known yet.</summary>
    public Candidate CreateCandidate(double[] design) => new(evaluator.Model, design, Set.InteriorPoint);

    /// <summary>A routine search.</summary>
    public void Maximize(Candidate candidate, double evaluations)
        => Maximize(candidate, dimension => OracleEffort.Routine(dimension, Strength), evaluations, Tolerance);

    /// <summary>A search whose effort depends on the dimension of each method's scenarios.</summary>
    public void Maximize(Candidate candidate, Func<int, SearchEffort> effortFor, double evaluations, double tolerance)
    {
        int uncertainMethods = Local.Problems.Count(problem => problem.Space.Dimension > 0);
        double evaluationsPerMethod = evaluations / Math.Max(uncertainMethods, 1);
        bool isExhaustive = true;
        bool isUsable = candidate.IsUsable;
        WasTruncated = false;
        foreach (var problem in Local.Problems)
        {
            var effort = FitEffort(problem, effortFor, evaluationsPerMethod);
            problem.WasEnumerated = MaximizeGroup(candidate, problem, effort, tolerance, ref isUsable);
            isExhaustive &= problem.WasEnumerated;
        }

        candidate.IsEnumerated |= isExhaustive;
    }

    public void Strengthen() => Strength = Math.Min(2 * Strength, MaxStrength);

    /// <summary>Notes a maximum that routine searches missed. Its like is sought at other designs now, and in every later search.</summary>
    public void Remember(Criterion criterion, double[] scenario, IEnumerable<Candidate> others)
    {
        missedMaxima.Insert(0, (criterion, scenario));
        if (Local.SpaceOf(criterion).HasContinuous)
        {
            foreach (var other in others)
            {
                Local.Maximize(criterion, other.Design, [scenario], new(MissedMaximumRadius) { Recorder = other });
            }
        }
    }

    public void Transfer(StateCodec codec)
    {
        Strength = codec.Transfer(Strength);
        WasTruncated = codec.Transfer(WasTruncated);
        codec.TransferInPlace(missedMaxima, missed => (codec.Transfer(missed.Criterion), codec.Transfer(missed.Scenario)));
        Local.Transfer(codec);
        Thorough.Transfer(codec);
    }

    private static bool IsNear(Iterate start, double[] point)
        => Vectors.MaxNormDistance(start.Point, point) < LocalSearch.SameBasinDistance;

    private SearchEffort FitEffort(LowerLevelProblem problem, Func<int, SearchEffort> effortFor, double evaluations)
    {
        int dimension = Math.Max(problem.Space.Dimension, 1);
        var wanted = OracleEffort.ForWidth(effortFor(dimension), problem.Group, dimension);
        double points = evaluations / problem.EvaluationsPerPoint;

        // Only the sample is shared, so the rest of the effort is paid once for each criterion.
        double unsharedFraction = 1 - (wanted.Samples / wanted.EstimatedPoints(dimension));
        double repeats = 1 + ((problem.Group.Criteria.Length - 1) * unsharedFraction);
        var effort = wanted.Within(points / repeats, dimension);
        double maxEnumerated = Math.Max(EnumerationPerSample * wanted.Samples, wanted.MaxEnumerated);
        if (problem.Space.Count <= Math.Min(points, maxEnumerated))
        {
            return effort with { Samples = (int)problem.Space.Count };
        }

        WasTruncated |= effort.Samples < wanted.Samples;
        return effort;
    }

    // Returns whether every scenario was tried.
    // It keeps `isUsable` up to date, since asking the candidate takes a pass over all criteria.
    private bool MaximizeGroup(Candidate candidate, LowerLevelProblem problem, SearchEffort effort, double tolerance, ref bool isUsable)
    {
        var criteria = problem.Group.Criteria;
        knownScenarios.Try(candidate, problem.Group);
        var warmStarts = Array.ConvertAll(criteria, criterion => WarmStarts(candidate, criterion, effort.LocalStarts));
        var samples = Array.ConvertAll(criteria, _ => new NearestBetterClustering(problem.Space.Dimension, effort, criteria.Length));
        var sampler = new Sampler(problem.Space, effort.Samples, rng);
        EvaluateSample(candidate, problem, sampler, samples);
        isUsable &= !Array.Exists(criteria, criterion => double.IsPositiveInfinity(candidate.Worst[criterion.Index]));
        var tangents = sampler.IsExhaustive ? null : problem.CreateTangents(candidate.Design);
        for (int row = 0; row < criteria.Length; row++)
        {
            problem.Workspace.Meter.Add(OperationsPerCriterion);
            var criterion = criteria[row];
            double worst = candidate.Worst[criterion.Index];
            double size = double.IsFinite(worst) ? Math.Abs(worst) + Math.Abs(criterion.Limit) : 0;
            problem.SetTarget(candidate.Design, criterion, candidate, tangents);
            problem.Precision = (PrecisionShare * tolerance * samples[row].ObjectiveScale()) + (Rounding * size);
            Local.Precisions[criterion.Index] = problem.Precision;

            // Many outputs of a wide method ignore the scenario. One that seems to is left to the searches that also scan.
            bool seemsCertain = effort.ScanPoints == 0 && tangents?.IsLevelAt(row, worst) == true;
            var maxima = sampler.IsExhaustive || seemsCertain || !isUsable
                ? samples[row].SelectStarts(effort.LocalStarts)
                : new Multistart(problem, effort, rng).RunFromSample(samples[row], warmStarts[row]);
            candidate.LocalMaxima[criterion.Index] = maxima.FindAll(maximum => maximum.Score.IsFeasible).ConvertAll(problem.ToMaximum);
            isUsable &= !double.IsPositiveInfinity(candidate.Worst[criterion.Index]);
        }

        return sampler.IsExhaustive;
    }

    private static void EvaluateSample(Candidate candidate, LowerLevelProblem problem, Sampler sampler, NearestBetterClustering[] samples)
    {
        var criteria = problem.Group.Criteria;
        var batch = problem.Workspace.Batch;
        while (sampler.NextBatch(batch, criteria.Length + problem.AssumptionRows))
        {
            problem.SetTarget(candidate.Design, criteria[0], candidate);
            if (!sampler.IsExhaustive)
            {
                problem.Repair(batch);
            }

            problem.EvaluateShared(batch);
            samples[0].Add(batch);
            for (int row = 1; row < criteria.Length; row++)
            {
                problem.SetTarget(candidate.Design, criteria[row], candidate);
                problem.ScoreShared(batch);
                samples[row].Add(batch);
            }
        }
    }

    // The worst known scenario, the design's other local maxima, and the latest that were missed elsewhere.
    private List<Iterate> WarmStarts(Candidate candidate, Criterion criterion, int localStarts)
    {
        var space = Local.SpaceOf(criterion);

        // At an optimum, one more maximum can tie for each design variable. A search that is tiny has no room for those.
        int maxKnown = localStarts + (localStarts > 2 ? evaluator.Model.Designs.Dimension : 0);
        List<Iterate> starts = [new(space.ToUnit(candidate.Scenarios[criterion.Index]))];
        foreach (var maximum in candidate.LocalMaxima[criterion.Index])
        {
            double[] point = space.ToUnit(maximum.Scenario);
            if (starts.Count < maxKnown && !starts.Exists(start => IsNear(start, point)))
            {
                starts.Add(new(point));
            }
        }

        var missed = missedMaxima.Where(entry => entry.Criterion == criterion).Take(Math.Min(localStarts - 1, MaxMissedStarts));
        starts.AddRange(missed.Select(entry => new Iterate(space.ToUnit(entry.Scenario))));
        return starts;
    }
}
