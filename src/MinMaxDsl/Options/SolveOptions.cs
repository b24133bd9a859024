using MinMaxDsl.Solvers;

namespace MinMaxDsl;

/// <summary>The settings of <c>Solve</c> and <c>Assess</c>.</summary>
public sealed record SolveOptions : SearchOptions
{
    /// <summary>A published method, or your own, for <c>Solve</c> to run in place of the default. <c>Assess</c> does not use it.</summary>
    public ISolver? Solver { get; init; }
}
