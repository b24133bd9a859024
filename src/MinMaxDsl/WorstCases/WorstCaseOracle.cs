using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Searches for the worst cases of designs: each criterion on its own, from a sample that the criteria of one method share.</summary>
internal sealed class WorstCaseOracle
{
    public const string TruncatedNote = "The last search for worse scenarios was cut down to fit MaxEvaluations, so a narrow peak is more likely to have been missed.";

    public const string UnsettledNote = "Each search for worse scenarios found one, so more may exist. A noisy output can cause that.";

    private readonly Evaluator evaluator;
    private readonly Rng rng;
    private readonly LowerLevelProblem[] landscapes, byCriterion;
    private readonly double[] precisions;
    private readonly KnownScenarios given;
    private readonly List<(Criterion Criterion, double[] Scenario)> surprises = [];

    public WorstCaseOracle(Evaluator evaluator, Workspace workspace, Rng rng, double tolerance, IReadOnlyList<IReadOnlyList<double>>? knownScenarios = null)
    {
        (this.evaluator, this.rng, Tolerance) = (evaluator, rng, tolerance);
        given = new(evaluator, knownScenarios);
        Set = new(evaluator, workspace, rng);
        given.CheckAgainst(Set);
        landscapes = Array.ConvertAll(evaluator.Model.Groups, group => new LowerLevelProblem(evaluator, workspace, group, Set));
        (byCriterion, precisions) = (new LowerLevelProblem[evaluator.Model.Criteria.Length], new double[evaluator.Model.Criteria.Length]);
        foreach (var landscape in landscapes)
        {
            Array.Fill(byCriterion, landscape, landscape.Group.Criteria[0].Index, landscape.Group.Criteria.Length);
        }
    }

    public ScenarioSet Set { get; }

    public double Tolerance { get; set; }

    /// <summary>The size of a sample that must find nothing before a claim is made. Vector code is cheap enough for more.</summary>
    public int LargestSample => evaluator.Model.Info.IsVectorized ? 32768 : 16384;

    /// <summary>Whether the last attack was cut down to fit its evaluations.</summary>
    public bool WasTruncated { get; private set; }

    public OutputGroup GroupOf(Criterion criterion) => byCriterion[criterion.Index].Group;

    public Space SpaceOf(Criterion criterion) => byCriterion[criterion.Index].Space;

    /// <summary>A quick attack. Its strength starts at 1, and should rise whenever it is found to have missed something.</summary>
    public void Maximize(Candidate candidate, int strength, double evaluations)
        => Maximize(candidate, n => new(Math.Min(32 * n, 256) * strength, (n == 1 ? 4 : 3) * Math.Min(strength, 8), Math.Min(8 * strength, 64), strength > 4 ? 20 : 0, strength > 4 ? 5000 * n : 0), evaluations);

    /// <summary>The far larger attack that a design must survive before its worst cases are believed.</summary>
    public void MaximizeThoroughly(Candidate candidate, double evaluations)
    {
        Maximize(candidate, n => new(n > 20 || (n == 1 && !evaluator.Model.Info.IsVectorized) ? LargestSample / 2 : LargestSample, n <= 20 ? 32 : 12, 128, 50, 20_000 * n), evaluations);
        foreach (var criterion in evaluator.Model.Criteria)
        {
            if (byCriterion[criterion.Index] is { Blocks: 1 } landscape && evaluator.Budget.Remaining > 200L * landscape.Space.Dimension)
            {
                CuspSearch.Run(evaluator, candidate, landscape.Group, criterion, landscape.Space, 100 * precisions[criterion.Index]);
            }
        }
    }

    /// <summary>Takes note of a peak that quick attacks missed. Its like is sought at the other candidates now, and in every later attack.</summary>
    public void Remember(Criterion criterion, double[] scenario, List<Candidate> others)
    {
        surprises.Insert(0, (criterion, scenario));
        var landscape = byCriterion[criterion.Index];
        foreach (var other in landscape.Space.HasContinuous ? others : [])
        {
            landscape.SetTarget(other.Design, criterion, other);
            LocalSearch.Run(landscape, [new(landscape.Space.ToUnit(scenario))], new(0.01, HoldsDiscrete: true));
        }
    }

    /// <summary>Moves scenarios uphill to the nearest peaks of a criterion at another design.</summary>
    public void MaximizeLocally(Criterion criterion, double[] design, Span<double[]> scenarios, double radius, bool isOnKink)
    {
        var landscape = byCriterion[criterion.Index];
        landscape.SetTarget(design, criterion, null);
        landscape.Precision = precisions[criterion.Index];
        List<Iterate> starts = [];
        foreach (double[] scenario in scenarios)
        {
            starts.Add(new(landscape.Space.ToUnit(scenario)));
        }

        var peaks = LocalSearch.Run(landscape, starts, new(radius, HoldsDiscrete: true));
        for (int i = 0; i < peaks.Count; i++)
        {
            peaks[i] = isOnKink ? LocalSearch.RestartNearby(landscape, peaks[i], radius, rng) : peaks[i];
            scenarios[i] = peaks[i] != starts[i] && peaks[i].Score.IsFeasible ? landscape.Space.ToFlat(peaks[i].Point) : scenarios[i];
        }
    }

    /// <summary>Climbs from a scenario with steps long enough to cross the box, discrete axes included.</summary>
    public LocalMaximum Leap(Criterion criterion, double[] design, double[] scenario)
    {
        var landscape = byCriterion[criterion.Index];
        landscape.SetTarget(design, criterion, null);
        landscape.Precision = precisions[criterion.Index];
        var start = new Iterate(landscape.Space.ToUnit(scenario));
        var peak = LocalSearch.Run(landscape, [start], new(1))[0];
        return peak != start && peak.Score.IsFeasible ? new(-peak.Score.Objective, landscape.Space.ToFlat(peak.Point)) : new(-start.Score.Objective, scenario);
    }

    /// <summary>Whether bounds, creases and assumptions are enough to pin a scenario in place.</summary>
    public bool IsVertex(Criterion criterion, double[] scenario)
    {
        var landscape = byCriterion[criterion.Index];
        double[] point = landscape.Space.ToUnit(scenario);
        int loose = 0;
        for (int j = 0; j < point.Length; j++)
        {
            var (from, to) = landscape.Space.Axes[j].LocalBounds(point[j]);
            bool isPinned = landscape.Space.Axes[j].IsDiscrete || Math.Min(point[j] - from, to - point[j]) < 1e-7 || Math.Abs(point[j] - (landscape.Kinks?[j] ?? -1)) < 1e-7;
            loose += isPinned ? 0 : 1;
        }

        return loose <= landscape.Roles.Length - landscape.BlockStarts[1];
    }

    /// <summary>Drops each peak that no valley parts from a higher one (Ursem 1999), since the two would climb to the same place.</summary>
    public List<LocalMaximum> Separate(Criterion criterion, double[] design, List<LocalMaximum> peaks)
    {
        var landscape = byCriterion[criterion.Index];
        var space = landscape.Space;
        landscape.SetTarget(design, criterion, null);
        List<LocalMaximum> kept = [];
        foreach (var peak in peaks)
        {
            double[] from = space.ToUnit(peak.Scenario);
            double[]? to = kept.ConvertAll(higher => space.ToUnit(higher.Scenario)).MinBy(point => Vectors.MaxNormDistance(point, from));
            Iterate Between(double share) => new([.. space.Axes.Select((axis, j) => axis.Snap(from[j] + (share * (to![j] - from[j]))))]);
            bool isJoined = to is not null && space.Axes.Select((axis, j) => axis.IsDiscrete ? from[j] == to[j] : axis.LocalBounds(from[j]) == axis.LocalBounds(to[j])).All(same => same);
            List<Iterate> path = isJoined ? [Between(0.13), Between(0.59)] : [];
            if (isJoined)
            {
                landscape.Evaluate(path);
            }

            if (!isJoined || path.Exists(site => !site.Score.IsFeasible || -site.Score.Objective < peak.Value - (10 * precisions[criterion.Index])))
            {
                kept.Add(peak);
            }
        }

        return kept;
    }

    /// <summary>An attack whose effort depends on the dimension of each method's scenarios.</summary>
    public void Maximize(Candidate candidate, Func<int, SearchEffort> effortFor, double evaluations)
    {
        double share = evaluations / Math.Max(1, Array.FindAll(landscapes, landscape => landscape.Space.Dimension > 0).Length);
        bool isExhaustive = true;
        WasTruncated = false;
        foreach (var landscape in landscapes)
        {
            int n = Math.Max(landscape.Space.Dimension, 1);
            var wanted = effortFor(n);
            double points = share / (landscape.Blocks == 1 ? 1 : 3 * landscape.Blocks);

            // Only the sample is shared, so the rest of the effort is paid once for each criterion.
            double repeats = 1 + ((landscape.Group.Criteria.Length - 1) * (1 - (wanted.Samples / wanted.EstimatedPoints(n))));
            var effort = wanted.Within(points / repeats, n);
            if (landscape.Space.Count <= Math.Min(points, 8.0 * wanted.Samples))
            {
                effort = effort with { Samples = (int)landscape.Space.Count };
            }
            else
            {
                WasTruncated |= effort.Samples < wanted.Samples;
            }

            isExhaustive &= Maximize(candidate, landscape, effort);
        }

        candidate.IsEnumerated |= isExhaustive;
    }

    public void Transfer(StateCodec state)
    {
        (Tolerance, WasTruncated) = (state.Transfer(Tolerance), state.Transfer(WasTruncated));
        state.TransferInPlace(precisions);
        state.TransferInPlace(surprises, surprise => (state.Transfer(surprise.Criterion), state.Transfer(surprise.Scenario)));
        Array.ForEach(landscapes, landscape => landscape.Precision = state.Transfer(landscape.Precision));
    }

    // Returns whether every scenario was tried.
    private bool Maximize(Candidate candidate, LowerLevelProblem landscape, SearchEffort effort)
    {
        var (criteria, space, batch) = (landscape.Group.Criteria, landscape.Space, landscape.Workspace.Batch);
        given.Try(candidate, landscape.Group);
        var known = Array.ConvertAll(criteria, criterion => KnownPeaks(candidate, criterion, effort.LocalStarts));
        var sieves = Array.ConvertAll(criteria, _ => new NearestBetterClustering(space.Dimension, effort));
        var sampler = new Sampler(space, effort.Samples, rng);
        while (sampler.NextBatch(batch))
        {
            landscape.SetTarget(candidate.Design, criteria[0], candidate);
            if (!sampler.IsExhaustive)
            {
                landscape.Repair(batch);
            }

            landscape.Evaluate(batch);
            sieves[0].Add(batch);
            for (int i = 1; i < criteria.Length; i++)
            {
                landscape.SetTarget(candidate.Design, criteria[i], candidate);
                landscape.ComputeScores(batch);
                sieves[i].Add(batch);
            }
        }

        for (int i = 0; i < criteria.Length; i++)
        {
            int index = criteria[i].Index;
            double size = double.IsFinite(candidate.Worst[index]) ? Math.Abs(candidate.Worst[index]) + Math.Abs(criteria[i].Limit) : 0;
            landscape.SetTarget(candidate.Design, criteria[i], candidate);
            landscape.Precision = precisions[index] = (1e-4 * Tolerance * sieves[i].ObjectiveScale()) + (1e-15 * size);
            var peaks = sampler.IsExhaustive || !candidate.IsUsable ? sieves[i].SelectStarts(effort.LocalStarts) : new Multistart(landscape, effort, rng).RunFromSample(sieves[i], known[i]);
            candidate.LocalMaxima[index] = peaks.FindAll(peak => peak.Score.IsFeasible).ConvertAll(peak => new LocalMaximum(-peak.Score.Objective, space.ToFlat(peak.Point)));
        }

        return sampler.IsExhaustive;
    }

    private List<Iterate> KnownPeaks(Candidate candidate, Criterion criterion, int most)
    {
        var space = SpaceOf(criterion);
        List<Iterate> known = [new(space.ToUnit(candidate.Scenarios[criterion.Index]))];
        foreach (var peak in candidate.LocalMaxima[criterion.Index])
        {
            double[] point = space.ToUnit(peak.Scenario);
            if (known.Count < most + (most > 2 ? evaluator.Model.Designs.Dimension : 0) && !known.Exists(site => Vectors.MaxNormDistance(site.Point, point) < LocalSearch.SameBasinDistance))
            {
                known.Add(new(point));
            }
        }

        known.AddRange(surprises.Where(surprise => surprise.Criterion == criterion).Take(Math.Min(most - 1, 8)).Select(surprise => new Iterate(space.ToUnit(surprise.Scenario))));
        return known;
    }
}
