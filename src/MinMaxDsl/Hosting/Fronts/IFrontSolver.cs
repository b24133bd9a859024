using System.Diagnostics.CodeAnalysis;
using MinMaxDsl.Running;

namespace MinMaxDsl.Solvers;

/// <summary>A method that <see cref="FrontOptions.Solver"/> can name. It holds settings only, so one instance can serve many searches at once.</summary>
/// <remarks>Scaling, limits, progress, cancellation and NaN are handled for it. Its designs are re-maximised before dominated ones are dropped.</remarks>
[DynamicallyAccessedMembers(SolverSettings.Members)]
public interface IFrontSolver
{
    /// <inheritdoc cref="ISolver.Objection"/>
    string? Objection(ProblemInfo problem) => null;

    /// <summary>Begins one search. The run must keep <see cref="FrontContext.Best"/> up to date.</summary>
    ISolverRun Start(FrontContext context);
}
