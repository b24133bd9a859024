namespace MinMaxDsl.LongRuns.Tests;

internal static class Cancellation
{
    public static void CancelIf(this CancellationTokenSource source, bool condition)
    {
        if (condition)
        {
            source.Cancel();
        }
    }
}
