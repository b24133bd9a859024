using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Spaces out a costly search that keeps failing. The first two failures in a row are free, and then the waits double.</summary>
internal sealed class BackOff : ISolverState
{
    // The wait after k failures is 2^k − 2^FreeFailures chances. Both constants are empirical.
    private const int FreeFailures = 2;
    private const int MaxCountedFailures = 5;

    private int failures;
    private int wait;

    /// <summary>Counts a chance to search, and returns whether to take it.</summary>
    public bool IsDue()
    {
        wait--;
        return wait < 0;
    }

    public void Record(bool hasFailed)
    {
        failures = hasFailed ? Math.Min(failures + 1, MaxCountedFailures) : 0;
        wait = Math.Max((1 << failures) - (1 << FreeFailures), 0);
    }

    public void Transfer(StateCodec codec)
    {
        failures = codec.Transfer(failures);
        wait = codec.Transfer(wait);
    }
}
