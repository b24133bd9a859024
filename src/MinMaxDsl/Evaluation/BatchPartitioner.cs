using System.Diagnostics;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>Cuts batches into slices that keep the threads busy, yet end soon enough for limits, progress and checkpoints.</summary>
/// <remarks>Clocks decide only how a batch is cut up, which cannot change a value. All constants are empirical.</remarks>
internal sealed class BatchPartitioner(Model model, int threads, bool isWatched)
{
    // Slices this long stay in the cache, and off the large object heap.
    public const int MaxSlice = 512;

    // A slice of large points has about this many variables and outputs for each thread.
    private const int NumbersPerSlice = 1 << 16;

    private const int MaxCapacity = 16 * MaxSlice;

    // Code that the compiler could not see through may be far slower at some points than at those that were timed.
    private const int MaxOpaquePoints = 32;

    // Vector code takes as long for one point as for two full vectors, so fewer are not worth a thread.
    private const int VectorGrain = 16;

    private const double SecondsBetweenLocalChecks = 0.1, SecondsBetweenRemoteChecks = 0.4;
    private const double SecondsWorthSharing = 200e-6;
    private const double SecondsOfSlowPoint = 1e-3;

    private readonly IRemoteProblem? remote = model.Remote;
    private readonly int grain = model.Info.IsVectorized && model.Info.IsThreadSafe ? VectorGrain : 1;

    // The last two timings of each group, by its first output. The smaller counts, so one pause or compilation does not mislead.
    private readonly double[] latestTimings = new double[model.Info.OutputCount];
    private readonly double[] earlierTimings = new double[model.Info.OutputCount];
    private long started;
    private int pointsPerWorker;
    private bool wasSlow;

    /// <summary>How many points can be under way at once.</summary>
    public int Width => Math.Max(remote?.Width ?? threads, 1);

    /// <summary>Whether the last points were slow enough for a narrow batch to waste time.</summary>
    /// <remarks>Whoever wants whole batches takes one at a time, so is never idle.</remarks>
    public bool HasIdleWorkers => wasSlow && (remote is not null || grain == 1) && Width is > 1 and < int.MaxValue;

    private double SecondsBetweenChecks => remote is null ? SecondsBetweenLocalChecks : SecondsBetweenRemoteChecks;

    /// <summary>How many points the workers get through between two checks.</summary>
    public int Capacity(OutputGroup group)
    {
        double seconds = SecondsPerPoint(group);
        double perWorker = seconds == 0 ? 1 : Math.Ceiling(SecondsBetweenChecks / seconds);
        return (int)Math.Min(Width * perWorker, MaxCapacity);
    }

    /// <summary>Chooses the length of the next slice and its number of threads, and starts its clock.</summary>
    public (int Length, int Workers) BeginSlice(OutputGroup group, int pointsLeft)
    {
        if (threads == 1 && !isWatched && remote is null)
        {
            return (Math.Min(pointsLeft, CachedPoints(group)), 1);
        }

        started = Stopwatch.GetTimestamp();
        if (remote is not null)
        {
            int sent = Math.Min(pointsLeft, Capacity(group));
            pointsPerWorker = DivideRoundingUp(sent, Width);
            return (sent, 1);
        }

        double seconds = SecondsPerPoint(group);
        int length = Math.Min(pointsLeft, Math.Min(MaxLocalSlice(seconds), threads * CachedPoints(group)));
        int maxWorkers = Math.Min(threads, DivideRoundingUp(length, grain));
        int workers = (int)Math.Clamp(length * seconds / SecondsWorthSharing, 1, maxWorkers);
        pointsPerWorker = DivideRoundingUp(length, workers);
        return (length, workers);
    }

    public void EndSlice(OutputGroup group)
    {
        if (started != 0)
        {
            double seconds = Math.Max(Stopwatch.GetTimestamp() - started, 1) / (double)Stopwatch.Frequency;
            earlierTimings[group.First] = latestTimings[group.First];
            latestTimings[group.First] = seconds / pointsPerWorker;
            wasSlow = remote is not null || IsSlow(group);
        }
    }

    /// <summary>Whether a group's points take so long that they may be waiting rather than computing.</summary>
    public bool IsSlow(OutputGroup group) => SecondsPerPoint(group) > SecondsOfSlowPoint;

    /// <summary>The time that one point takes on one worker; zero until that is known.</summary>
    public double SecondsPerPoint(OutputGroup group) => Math.Min(latestTimings[group.First], earlierTimings[group.First]);

    private static int DivideRoundingUp(int count, int divisor) => ((count - 1) / divisor) + 1;

    private int CachedPoints(OutputGroup group)
    {
        int numbers = Math.Max(model.Info.DesignCount, model.Info.ScenarioCount) + group.Length;
        return Math.Clamp(NumbersPerSlice / numbers / VectorGrain * VectorGrain, VectorGrain, MaxSlice);
    }

    private int MaxLocalSlice(double secondsPerPoint)
    {
        if (secondsPerPoint == 0)
        {
            return grain;
        }

        double wholeGrains = grain * Math.Ceiling(SecondsBetweenLocalChecks / secondsPerPoint / grain);
        double perWorker = Math.Min(wholeGrains, model.Info.IsThreadSafe ? MaxSlice : MaxOpaquePoints);
        return (int)Math.Min(MaxSlice, threads * perWorker);
    }
}
