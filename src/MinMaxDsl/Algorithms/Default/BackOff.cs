using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Spaces out a costly search that keeps failing. The first two failures in a row are free, and then the waits double.</summary>
internal sealed class BackOff
{
    private const int LongestWait = 28;

    private int failures, wait;

    /// <summary>Counts a chance to search, and returns whether to take it.</summary>
    public bool IsDue() => wait-- <= 0;

    public void Record(bool hasFailed)
    {
        failures = hasFailed ? failures + 1 : 0;
        wait = failures < 5 ? Math.Max((1 << failures) - 4, 0) : LongestWait;
    }

    public void Transfer(StateCodec state) => (failures, wait) = (state.Transfer(failures), state.Transfer(wait));
}
