using System.Diagnostics;

namespace MinMaxDsl.Benchmarks.Measuring;

/// <summary>Keeps the best of many short runs. The calls take turns, so a busy spell or a late JIT tier spoils no single one.</summary>
internal static class QuickTimer
{
    private const double SampleNanoseconds = 100_000;
    private const int MinRounds = 5;

    public static Timing[] Measure(IReadOnlyList<Action> calls, TimeSpan duration)
    {
        var best = calls.Select(_ => new Timing(double.PositiveInfinity, long.MaxValue)).ToArray();
        var clock = Stopwatch.StartNew();
        for (int round = 0; round < MinRounds || clock.Elapsed < duration; round++)
        {
            for (int i = 0; i < calls.Count; i++)
            {
                var sample = Sample(calls[i], 1 + (int)(SampleNanoseconds / best[i].Nanoseconds));
                best[i] = new(Math.Min(best[i].Nanoseconds, sample.Nanoseconds), Math.Min(best[i].Bytes.Value, sample.Bytes.Value));
            }
        }

        return best;
    }

    private static Timing Sample(Action call, int repeats)
    {
        // Refills the caches that the other calls emptied.
        call();
        long allocated = GC.GetAllocatedBytesForCurrentThread(), start = Stopwatch.GetTimestamp();
        for (int i = 0; i < repeats; i++)
        {
            call();
        }

        long ticks = Math.Max(1, Stopwatch.GetTimestamp() - start), bytes = GC.GetAllocatedBytesForCurrentThread() - allocated;
        return new(1e9 * ticks / Stopwatch.Frequency / repeats, (bytes + repeats - 1) / repeats);
    }
}
