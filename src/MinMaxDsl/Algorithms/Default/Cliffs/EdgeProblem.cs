using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>The master problem, with each design that lies over the edge of a cliff pulled back to it.</summary>
/// <remarks>That leaves no jump, so a local search can follow the edge, where polls along the axes would only bump into it.</remarks>
internal sealed class EdgeProblem(ExchangeContext context, List<Cliff> cliffs, double margin)
    : MasterProblem(context.Evaluator, context.Workspace, [.. context.Archive.Cuts], context.Ranking.Formulate(context.Pool.Incumbent))
{
    private readonly PointBatch pulledBack = new();

    // Each block is evaluated at the same points.
    private readonly Dictionary<double[], double[]> known = new(VectorComparer.Instance);

    public double[] PullBack(double[] point)
    {
        if (!known.TryGetValue(point, out double[]? safe))
        {
            safe = cliffs.Aggregate(point, (moved, cliff) => cliff.PullBack(moved, margin));
            known.Add(point, safe);
        }

        return safe;
    }

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        pulledBack.Reset(batch.Dimension, batch.Count);
        for (int k = 0; k < batch.Count; k++)
        {
            pulledBack.Set(k, PullBack(batch.Point(k)));
        }

        pulledBack.Values = batch.Values;
        base.EvaluateBlock(block, pulledBack, offset);
    }

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients) => false;

    // A variable that a method does not read can still decide where the others are pulled back to.
    public override bool Reads(int block, Axis axis) => true;

    public override void Prefetch(PointBatch batch)
    {
    }
}
