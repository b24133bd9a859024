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

    /// <summary>The number of designs on the front so far; 1 in <c>Solve</c>.</summary>
    /// <remarks>The other figures describe the design that is best in the first objective.</remarks>
    public int Points { get; init; } = 1;

    /// <summary>The time since the search began.</summary>
    public TimeSpan Elapsed { get; init; }

    internal static SolveProgress Transfer(BinaryCodec codec, SolveProgress? entry)
    {
        entry ??= new();
        return new()
        {
            Evaluations = codec.Transfer(entry.Evaluations),
            WorstCase = codec.Transfer(entry.WorstCase),
            Violation = codec.Transfer(entry.Violation),
            Points = codec.Transfer(entry.Points),
            Elapsed = codec.Transfer(entry.Elapsed),
        };
    }
}
