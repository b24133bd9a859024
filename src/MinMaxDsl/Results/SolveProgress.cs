using MinMaxDsl.Numerics;

namespace MinMaxDsl;

/// <summary>Where a search stands. The worst case can rise again, when a worse scenario turns up.</summary>
public sealed record SolveProgress
{
    /// <summary>The evaluations spent so far.</summary>
    public long Evaluations { get; init; }

    /// <summary>The worst known value of the objective at the best design so far; NaN until there is one.</summary>
    public double WorstCase { get; init; }

    /// <summary>The most that design is known to exceed a limit by, in that constraint's unit; 0 if it meets them all.</summary>
    public double Violation { get; init; }

    /// <summary>The number of designs on the front so far, of which the figures above describe the best in the first objective; 1 in <c>Solve</c>.</summary>
    public int Points { get; init; } = 1;

    /// <summary>The time since the search began.</summary>
    public TimeSpan Elapsed { get; init; }
}
