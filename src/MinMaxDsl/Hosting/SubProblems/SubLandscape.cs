using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Hosting;

/// <summary>The landscape behind a <see cref="SubProblem"/>. It counts and remembers whatever any search evaluates on it.</summary>
internal abstract class SubLandscape(SearchContext host, Space space, Workspace workspace) : MinimaxProgram(space, workspace)
{
    public SearchContext Host => host;

    /// <summary>The blocks evaluated so far. A whole point takes one of each.</summary>
    public long Spent { get; private set; }

    public long Ceiling { get; set; } = long.MaxValue;

    public Sample? Best { get; set; }

    /// <summary>Whether no axis can change what is sought, so that one point is as good as a search.</summary>
    public abstract bool IsLevel { get; }

    public sealed override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        Demand(batch.Count);
        Spent += batch.Count;
        Fill(block, batch, offset);
    }

    public sealed override bool DifferentiateBlock(int block, double[] point, Span<double[]?> slopes)
    {
        Demand(1);
        bool isExact = Host.Evaluator.Gradients is { } gradients && Differentiate(gradients, block, point, slopes);
        Spent += isExact ? 1 : 0;
        return isExact;
    }

    public sealed override void ComputeScores(PointBatch batch)
    {
        base.ComputeScores(batch);
        Review(batch);
        int k = batch.IndexOfBest();
        if (Best is not { } best || batch.Score(k).Beats(new(best.Violation, best.Objective)))
        {
            Best = new(batch.Point(k), batch.Objectives[k], batch.Violations[k]);
        }
    }

    /// <summary>Called when a solver's sub-optimiser has finished.</summary>
    public virtual void Conclude()
    {
    }

    protected abstract void Fill(int block, PointBatch batch, int offset);

    protected abstract bool Differentiate(Differentiator gradients, int block, double[] point, Span<double[]?> slopes);

    /// <summary>A chance to learn from a batch, and to amend its scores.</summary>
    protected virtual void Review(PointBatch batch)
    {
    }

    private void Demand(int blocks)
    {
        // Nothing can beat minus infinity, so a running sub-optimiser need not go on.
        if (Spent > Ceiling - blocks || (Ceiling < long.MaxValue && Best is { Objective: double.NegativeInfinity, Violation: 0 }))
        {
            throw new PointsExhaustedException();
        }
    }
}
