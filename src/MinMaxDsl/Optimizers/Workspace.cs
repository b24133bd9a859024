using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>The buffers that all searches of one run share. Nothing in them outlives a call.</summary>
internal sealed class Workspace
{
    public QuadraticProgram Program { get; } = new();

    public FractionalKnapsack Knapsack { get; } = new();

    public FiniteDifferences Differences { get; } = new();

    public PointBatch Batch { get; } = new();
}
