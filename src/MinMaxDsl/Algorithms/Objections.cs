using static System.FormattableString;

namespace MinMaxDsl.Algorithms;

/// <summary>Why a published method for fronts cannot take a problem; null where it can.</summary>
internal static class Objections
{
    public static string? ToConstraints(ProblemInfo problem)
        => problem.ConstraintCount == 0 ? null : "It takes no constraints; use the default solver, or turn them into an objective with AsTradeOff.";

    public static string? ToAssumptions(ProblemInfo problem)
        => problem.AssumptionCount == 0 ? null : "It evolves scenarios in a box, and cannot observe assumptions; use the default solver.";

    public static string? ToMoreThanTwo(ProblemInfo problem)
        => problem.ObjectiveCount == 2 ? null : Invariant($"It takes two objectives, not {problem.ObjectiveCount}; use the default solver.");
}
