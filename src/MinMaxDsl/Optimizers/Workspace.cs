using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>The buffers that all searches of one run share. Nothing in them outlives a call.</summary>
internal sealed class Workspace
{
    /// <param name="budget">The budget whose clock and token stop long arithmetic; null if nothing does.</param>
    public Workspace(Budget? budget)
    {
        Meter = new(budget is null ? null : budget.ThrowIfInterrupted);
        Program = new(Meter);
    }

    public WorkMeter Meter { get; }

    public QuadraticProgram Program { get; }

    public FractionalKnapsack Knapsack { get; } = new();

    public FiniteDifferences Differences { get; } = new();

    public PointBatch Batch { get; } = new();
}
