using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Hosting;

/// <summary>Wraps a program for a <see cref="SubProblem"/>. It counts and remembers whatever any search evaluates on it.</summary>
internal sealed class CountedProgram : MinimaxProgram
{
    private readonly MinimaxProgram inner;
    private readonly Evaluator evaluator;

    public CountedProgram(MinimaxProgram inner, Evaluator evaluator)
        : base(inner.Space, inner.Workspace)
    {
        this.inner = inner;
        this.evaluator = evaluator;
        LayOutAs(inner);
    }

    /// <summary>The blocks evaluated so far. A whole point takes one of each.</summary>
    public long Spent { get; private set; }

    /// <summary>The value of <see cref="Spent"/> at which the running sub-optimiser is stopped.</summary>
    public long Limit { get; set; } = long.MaxValue;

    public Sample? Best { get; set; }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        Demand(batch.Count);
        Spent += batch.Count;
        inner.EvaluateBlock(block, batch, offset);
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
    {
        Demand(1);
        bool isExact = evaluator.Gradients is not null && inner.DifferentiateBlock(block, point, gradients);
        if (isExact)
        {
            Spent++;
        }

        return isExact;
    }

    public override void ComputeScores(PointBatch batch)
    {
        inner.ComputeScores(batch);
        int k = batch.IndexOfBest();
        if (Best is not { } best || batch.Score(k).Beats(new(best.Violation, best.Objective)))
        {
            Best = new(batch.Point(k), batch.Objectives[k], batch.Violations[k]);
        }
    }

    public override void Prefetch(PointBatch batch)
    {
        if (Limit - Spent >= (long)Blocks * batch.Count)
        {
            inner.Prefetch(batch);
        }
    }

    public override bool Reads(int block, Axis axis) => inner.Reads(block, axis);

    private void Demand(int blocks)
    {
        // Nothing can beat minus infinity, so a running sub-optimiser need not go on.
        bool isUnbeatable = Limit < long.MaxValue && Best is { Objective: double.NegativeInfinity, Violation: 0 };
        if (Spent > Limit - blocks || isUnbeatable)
        {
            throw new PointsExhaustedException();
        }
    }
}
