using System.Diagnostics.CodeAnalysis;
using MinMaxDsl.Running;

namespace MinMaxDsl.Solvers;

/// <summary>A method that <see cref="SolveOptions.Solver"/> can name. It holds settings only, so one instance can serve many searches at once.</summary>
/// <remarks>Scaling, limits, progress, cancellation, NaN and the check of the result are all handled for it.</remarks>
[DynamicallyAccessedMembers(SolverSettings.Members)]
public interface ISolver
{
    /// <summary>Why the method cannot solve a problem, as a sentence for the user; null if it can. It is asked before any evaluation.</summary>
    string? Objection(ProblemInfo problem) => null;

    /// <summary>Begins one search.</summary>
    ISolverRun Start(SolverContext context);
}
