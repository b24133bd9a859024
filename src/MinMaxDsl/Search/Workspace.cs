using MinMaxDsl.Numerics;
using MinMaxDsl.Search.Local;

namespace MinMaxDsl.Search;

/// <summary>The buffers that all searches of one run share. Nothing in them outlives a call.</summary>
internal sealed class Workspace
{
    public QuadraticProgram Program { get; } = new();

    public FractionalKnapsack Knapsack { get; } = new();

    public Differences Differences { get; } = new();

    public Batch Batch { get; } = new();
}
