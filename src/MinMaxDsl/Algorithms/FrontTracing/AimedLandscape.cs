using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>A scenario in which designs are judged. If it has a criterion, it follows that criterion's peak as the design moves.</summary>
internal sealed record Witness(OutputGroup Group, double[] Scenario, Criterion? Follows = null);

/// <summary>The designs, scored by an aim in the scenarios of some witnesses. Each witness is a block.</summary>
/// <remarks>A peak's slope is that of its scenario held still (Danskin 1966), so only values need a climb. With followers, it serves one local search.</remarks>
internal sealed class AimedLandscape : MinimaxProgram
{
    private readonly ReferencePointScalarization aim;
    private readonly Witness[] witnesses;
    private readonly bool hasFollowers;
    private double[][] scenarios;
    private double[]? origin;

    public AimedLandscape(ReferencePointScalarization aim, Witness[] witnesses, Candidate near)
        : base(aim.Host.Model.Designs, aim.Host.Host.DesignWorkspace)
    {
        (this.aim, this.witnesses, Precision) = (aim, witnesses, aim.Precision);
        (scenarios, hasFollowers) = (Array.ConvertAll(witnesses, witness => witness.Scenario), Array.Exists(witnesses, witness => witness.Follows is not null));
        LayOut(Array.ConvertAll(witnesses, witness => witness.Group));
        witnesses.SelectMany(witness => witness.Group.Criteria).Select(criterion => aim.RowOf(criterion, near)).ToArray().CopyTo(Roles, 0);
    }

    /// <summary>Once this many evaluations are spent, every further step is refused, which soon ends a descent.</summary>
    public double LastEvaluation { get; init; } = double.PositiveInfinity;

    /// <summary>Once this many evaluations are spent, searches return at once.</summary>
    public double Deadline { get; init; } = double.PositiveInfinity;

    public override bool IsExhausted => Host.Budget.Spent > Deadline;

    private FrontSearchContext Host => aim.Host;

    /// <summary>The witnesses as they stand at a visited site.</summary>
    public Witness[] WitnessesAt(Iterate site) => [.. witnesses.Select((witness, i) => witness with { Scenario = site.Followers?[i] ?? witness.Scenario })];

    public override void Evaluate(List<Iterate> sites)
    {
        if (origin is not null && Host.Budget.Spent > LastEvaluation)
        {
            return;
        }

        if (hasFollowers)
        {
            scenarios = sites[0].Followers = [.. sites[0].Followers ?? scenarios];
            Follow(sites[0].Point);
        }

        base.Evaluate(sites);
    }

    public override void Differentiate(List<Iterate> sites)
    {
        scenarios = sites[0].Followers ?? scenarios;
        base.Differentiate(sites);
    }

    public override void OnStepAccepted(Iterate site) => origin = site.Point;

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        var group = witnesses[block].Group;
        Host.Evaluator.Evaluate(group, Space, scenarios[block], batch.Points, batch.Count, batch.Values, offset);
        for (int row = 0; row < group.Criteria.Length; row++)
        {
            var (shift, weight) = aim.Transform(group.Criteria[row]);
            foreach (ref double value in batch.Values.AsSpan(offset + (row * batch.Count), batch.Count))
            {
                value = (value - shift) * weight;
            }
        }
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> slopes)
    {
        var group = witnesses[block].Group;
        bool isExact = Host.Evaluator.Gradients?.Apply(group, Space, scenarios[block], point, slopes) == true;
        for (int row = 0; isExact && row < slopes.Length; row++)
        {
            double weight = aim.Transform(group.Criteria[row]).Weight;
            foreach (ref double slope in slopes[row].AsSpan())
            {
                slope *= weight;
            }
        }

        return isExact;
    }

    public override bool Reads(int block, Axis axis) => witnesses[block].Group.ReadsDesign[axis.Index];

    protected override void Prefetch(PointBatch batch)
    {
        if (Host.Evaluator.LooksAhead)
        {
            Host.Evaluator.Expect(Space, batch.Points, batch.Count, scenarios.Select((scenario, block) => (witnesses[block].Group, scenario)));
        }
    }

    private void Follow(double[] point)
    {
        // The witnesses start on their peaks.
        double distance = Vectors.MaxNormDistance(point, origin ??= point);
        double[] design = Space.ToFlat(point);
        foreach (var peers in Enumerable.Range(0, distance > 0 ? witnesses.Length : 0).Where(i => witnesses[i].Follows is not null).GroupBy(i => witnesses[i].Follows!))
        {
            double precision = ScalarizedExchange.ClimbPrecision(peers.Key, aim);
            var peaks = Host.Opponent.Climb(peers.Key, design, null, peers.Select(i => scenarios[i]), precision, Math.Clamp(distance, 1e-4, 0.05));
            foreach (var (i, peak) in peers.Zip(peaks))
            {
                scenarios[i] = peak.Scenario;
            }
        }
    }
}
