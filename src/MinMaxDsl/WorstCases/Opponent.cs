using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>The ways to raise a design's known worst cases, from the cheapest to the surest: try scenarios, climb from them, attack.</summary>
/// <remarks>Climbs and attacks move only the variables that an output reads.</remarks>
internal sealed class Opponent
{
    /// <summary>The strength of the attack that every returned point gets, if the budget allows.</summary>
    public const double FullStrength = 64;

    // Attacks polish to a small part of their tolerance. Fronts need many of them, so routine ones stop well short of that.
    private const double RoughTolerance = 1e-3;

    private readonly FrontSearchContext host;
    private readonly LowerLevelProblem[] landscapes;
    private readonly PointBatch batch = new();
    private readonly WorstCaseOracle? ofConstraints;
    private readonly Model? source;

    public Opponent(FrontSearchContext host)
    {
        this.host = host;
        landscapes = [.. host.Model.Groups.SelectMany(group => Enumerable.Repeat(new LowerLevelProblem(host.Evaluator, host.Host.ScenarioWorkspace, group, Adversary.Set), group.Criteria.Length))];
        if (DerivedProblem.Of(host.Model.Problem) is TradeOffProblem { IsCompound: true } tradeOff)
        {
            source = new(tradeOff.Constraints);
            ofConstraints = new(host.Evaluator.For(source), new(), host.Rng, RoughTolerance);
        }
    }

    public WorstCaseOracle Adversary => host.Host.Oracle;

    /// <summary>An attack's effort in a space. Scans come early, since they find the best of many peaks for the least.</summary>
    public static SearchEffort EffortFor(int n, double strength) => new(
        (int)((n == 1 ? 48 : Math.Min(12 * n, 96)) * strength), (int)Math.Sqrt(strength) + (n == 1 ? 2 : 1), (int)Math.Min(16 * Math.Sqrt(strength), 128), strength >= 32 ? 20 : 0);

    public LowerLevelProblem LandscapeOf(Criterion criterion) => landscapes[criterion.Index];

    /// <summary>Roughly what an attack costs.</summary>
    public double Cost(double strength) => host.Model.Groups.Sum(group => LandscapeOf(group.Criteria[0]) is { Space.Dimension: > 0 and var n } landscape
        ? EffortFor(n, strength).EstimatedPoints(n) * group.Cost * (landscape.Blocks == 1 ? 1 : 3 * landscape.Blocks) * (0.5 + (0.5 * group.Criteria.Length)) : group.Cost);

    /// <summary>Tries a design in allowed scenarios, given in the unit box, and returns the criteria of the group in each.</summary>
    public ReadOnlySpan<double> Try(Candidate candidate, OutputGroup group, IReadOnlyList<double[]> scenarios)
    {
        var space = host.Model.Scenarios;
        int count = Fill(group, space, candidate.Design, scenarios);
        for (int row = 0; row < group.Criteria.Length && count > 0; row++)
        {
            int worst = 0;
            for (int k = 1; k < count; k++)
            {
                worst = batch.Values[(row * count) + k] > batch.Values[(row * count) + worst] ? k : worst;
            }

            if (batch.Values[(row * count) + worst] > candidate.Worst[group.Criteria[row].Index])
            {
                candidate.Record(group.Criteria[row], batch.Values[(row * count) + worst], space.ToFlat(scenarios[worst]));
            }
        }

        return batch.Values.AsSpan(0, group.Criteria.Length * count);
    }

    /// <summary>Tries designs in an allowed flat scenario, and returns the criteria of the group for each.</summary>
    public ReadOnlySpan<double> Try(IReadOnlyList<Candidate> candidates, OutputGroup group, double[] scenario)
    {
        int count = Fill(group, host.Model.Designs, scenario, [.. candidates.Select(candidate => candidate.Point)]);
        for (int i = 0; i < group.Criteria.Length * count; i++)
        {
            candidates[i % count].Record(group.Criteria[i / count], batch.Values[i], scenario);
        }

        return batch.Values.AsSpan(0, group.Criteria.Length * count);
    }

    /// <summary>Tries a design in the worst cases of others, and in some more scenarios of the unit box.</summary>
    public void Borrow(Candidate candidate, OutputGroup group, IEnumerable<Candidate> others, IEnumerable<double[]> more)
    {
        if (!host.Model.IsUncertain(group))
        {
            Try(candidate, group, double.IsNegativeInfinity(candidate.Worst[group.Criteria[0].Index]) ? [host.Model.Scenarios.ToUnit(Adversary.Set.InteriorPoint)] : []);
            return;
        }

        List<double[]> scenarios = [];
        foreach (double[] scenario in others.SelectMany(other => group.Criteria.Select(criterion => other.Scenarios[criterion.Index])))
        {
            if (!scenarios.Exists(known => known.AsSpan().SequenceEqual(scenario)))
            {
                scenarios.Add(scenario);
            }
        }

        Try(candidate, group, [.. scenarios.Select(host.Model.Scenarios.ToUnit), .. more]);
    }

    /// <summary>Moves flat scenarios uphill to the nearest peaks of a criterion. The candidate, if any, learns of them.</summary>
    public List<LocalMaximum> Climb(Criterion criterion, double[] design, Candidate? candidate, IEnumerable<double[]> scenarios, double precision, double radius = 0.02)
    {
        var landscape = LandscapeOf(criterion);
        landscape.SetTarget(design, criterion, candidate);
        landscape.Precision = precision;
        double[][] starts = [.. scenarios];
        var ends = LocalSearch.Run(landscape, [.. starts.Select(scenario => new Iterate(landscape.Space.ToUnit(scenario)))], new(radius, HoldsDiscrete: true));
        return [.. ends.Select((end, i) => end.Score.IsFeasible ? new LocalMaximum(-end.Score.Objective, landscape.Space.ToFlat(end.Point)) : new(double.NegativeInfinity, starts[i]))];
    }

    /// <summary>Searches afresh for each criterion's worst case on its own. An infinite strength is the thorough attack of <c>Assess</c>.</summary>
    public void Attack(Candidate candidate, double strength, double evaluations, bool isFinal = false)
    {
        void Run(WorstCaseOracle adversary, Candidate target, double share)
        {
            adversary.Tolerance = isFinal ? host.Host.Tolerance : Math.Max(host.Host.Tolerance, RoughTolerance);
            if (double.IsFinite(strength))
            {
                adversary.Maximize(target, n => EffortFor(n, strength), share);
            }
            else
            {
                adversary.MaximizeThoroughly(target, share);
            }
        }

        // The largest of several excesses hides the peaks of all but one, so each constraint is also attacked alone.
        if (ofConstraints is not null)
        {
            var twin = new Candidate(source!, candidate.Design, ofConstraints.Set.InteriorPoint);
            Run(ofConstraints, twin, evaluations /= 2);
            Try(candidate, host.Model.Groups[^1], [.. twin.Scenarios.Select(host.Model.Scenarios.ToUnit)]);
        }

        Run(Adversary, candidate, evaluations);
        Array.ForEach(host.Model.Criteria, criterion => TryEdges(criterion, candidate));
        if (host.Model.Criteria.Length > host.Objectives)
        {
            host.Host.Measure(candidate);
        }
    }

    public void Transfer(StateCodec state) => Array.ForEach(landscapes, landscape => landscape.Precision = state.Transfer(landscape.Precision));

    // Worst cases often lie at the edge of a gap in a union, which a small sample or a scan only comes near.
    private void TryEdges(Criterion criterion, Candidate candidate)
    {
        var (landscape, known) = (LandscapeOf(criterion), double.NegativeInfinity);
        var axes = landscape.Space.Axes;
        landscape.SetTarget(candidate.Design, criterion, candidate);
        for (int round = 0; round < axes.Length && candidate.IsUsable && candidate.Worst[criterion.Index] > known; round++)
        {
            known = candidate.Worst[criterion.Index];
            double[] worst = landscape.Space.ToUnit(candidate.Scenarios[criterion.Index]);
            List<Iterate> edges = [.. axes.SelectMany((axis, j) => Enumerable.Range(1, axis.IsDiscrete ? 0 : axis.Pieces - 1)
                .SelectMany(piece => (double[])[axis.PieceBounds(piece - 1).To, axis.PieceBounds(piece).From]).Select(edge => new Iterate([.. worst[..j], edge, .. worst[(j + 1)..]])))];
            if (edges.Count > 0)
            {
                landscape.Evaluate(edges);
            }
        }
    }

    private int Fill(OutputGroup group, Space space, double[] other, IReadOnlyList<double[]> points)
    {
        // Points without coordinates are all the same point, and a batch of them would have no length.
        int count = space.Dimension == 0 ? Math.Min(points.Count, 1) : points.Count;
        batch.Reset(space.Dimension, count);
        for (int k = 0; k < count; k++)
        {
            batch.Set(k, points[k]);
        }

        Vectors.EnsureCapacity(ref batch.Values, group.Criteria.Length * points.Count);
        host.Evaluator.Evaluate(group, space, other, batch.Points, count, batch.Values, 0);
        for (int i = (group.Criteria.Length * points.Count) - 1; i >= 0 && count < points.Count; i--)
        {
            batch.Values[i] = batch.Values[i / points.Count];
        }

        return points.Count;
    }
}
