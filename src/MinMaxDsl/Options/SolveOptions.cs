using MinMaxDsl.Solvers;

namespace MinMaxDsl;

/// <summary>The settings of <c>Solve</c> and <c>Assess</c>.</summary>
public sealed record SolveOptions : SearchOptions
{
    /// <summary>A published method, or your own, for <c>Solve</c> to run in place of the default. <c>Assess</c> does not use it.</summary>
    public ISolver? Solver { get; init; }

    /// <summary>A flat design for the solver to examine first. The search stays global.</summary>
    public IReadOnlyList<double>? StartingDesign { get; init; }

    /// <summary>Flat scenarios that are known or suspected to be bad. <c>Solve</c> and <c>Assess</c> try each on the design that they report.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? KnownScenarios { get; init; }
}
