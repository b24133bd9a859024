namespace MinMaxDsl.Tests.Auditing;

/// <summary>What the audit makes of one solution.</summary>
/// <param name="WorstCase">The true worst case of its design.</param>
/// <param name="Violation">The most that the design truly exceeds a limit by.</param>
/// <param name="Error">How far the true worst case lies from the reference.</param>
/// <param name="DesignError">The mean squared difference from the reference design; NaN if there is none.</param>
/// <param name="IsSolved">Whether the design and the reported worst case are within the benchmark's tolerances.</param>
/// <param name="IsFalseClaim">
/// Whether it says <see cref="SolveStatus.Converged"/> of a worst case or a feasibility that is not true.
/// </param>
internal sealed record Verdict(double WorstCase, double Violation, double Error, double DesignError, bool IsSolved, bool IsFalseClaim);
