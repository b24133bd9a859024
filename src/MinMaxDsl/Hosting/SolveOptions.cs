using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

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

    /// <summary>Whether <c>Solve</c> goes on to prove its answer, taking up every worse scenario and better design that the proof finds.
    /// <c>Assess</c> proves the worst cases of its design.</summary>
    /// <remarks>The proof gets what is left of <see cref="SearchOptions.TimeLimit"/>, or else 30 seconds. It cannot be combined with <see cref="SearchOptions.MaxEvaluations"/>.</remarks>
    public bool Prove { get; init; }
}
