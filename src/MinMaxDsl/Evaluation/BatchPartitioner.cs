using System.Diagnostics;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>Cuts batches into slices that keep the threads busy, yet end soon enough for limits, progress and checkpoints.</summary>
/// <remarks>Clocks decide only how a batch is cut up, which cannot change a value.</remarks>
internal sealed class BatchPartitioner(Model model, int threads, bool isWatched)
{
    // Slices this long stay in the cache, and off the large object heap.
    public const int MaxSlice = 512;

    // Code that the compiler could not see through may be far slower at some points than at those that were timed.
    private const int MostOpaquePoints = 32;
    private const double SecondsBetweenChecks = 0.1, SecondsBetweenRemoteChecks = 0.4;
    private const double SecondsWorthSharing = 200e-6;

    private readonly IRemoteProblem? remote = model.Remote;

    // Vector code takes as long for one point as for two full vectors, so fewer are not worth a thread.
    private readonly int grain = model.Info.IsVectorized && model.Info.IsThreadSafe ? 16 : 1;

    // The last two timings per group, in seconds for one point on one worker. The smaller counts, so one pause or compilation does not mislead.
    private readonly double[] latest = new double[model.Info.OutputCount];
    private readonly double[] earlier = new double[model.Info.OutputCount];
    private long started;
    private int rounds;
    private bool wasSlow;

    /// <summary>How many points can be under way at once.</summary>
    public int Width => Math.Max(remote?.Width ?? threads, 1);

    /// <summary>Whether the last points were slow enough for a narrow batch to waste time. Whoever wants whole batches takes one at a time.</summary>
    public bool HasIdleWorkers => wasSlow && (remote is not null || grain == 1) && Width is > 1 and < int.MaxValue;

    /// <summary>How many points the workers get through between two checks.</summary>
    public int Capacity(OutputGroup group)
        => (int)Math.Min(Width * (Cost(group) == 0 ? 1 : Math.Ceiling((remote is null ? SecondsBetweenChecks : SecondsBetweenRemoteChecks) / Cost(group))), 16 * MaxSlice);

    public (int Length, int Workers) Begin(OutputGroup group, int left)
    {
        if (threads == 1 && !isWatched && remote is null)
        {
            return (Math.Min(left, MaxSlice), 1);
        }

        started = Stopwatch.GetTimestamp();
        double cost = Cost(group);
        if (remote is not null)
        {
            int sent = Math.Min(left, Capacity(group));
            rounds = ((sent - 1) / Width) + 1;
            return (sent, 1);
        }

        double each = Math.Min(grain * Math.Ceiling(SecondsBetweenChecks / cost / grain), model.Info.IsThreadSafe ? MaxSlice : MostOpaquePoints);
        int length = cost == 0 ? Math.Min(left, grain) : (int)Math.Min(Math.Min(left, MaxSlice), threads * each);
        int workers = (int)Math.Clamp(length * cost / SecondsWorthSharing, 1, Math.Min(threads, ((length - 1) / grain) + 1));
        rounds = ((length - 1) / workers) + 1;
        return (length, workers);
    }

    public void End(OutputGroup group)
    {
        if (started != 0)
        {
            (earlier[group.First], latest[group.First]) = (latest[group.First], Math.Max(Stopwatch.GetTimestamp() - started, 1) / (double)Stopwatch.Frequency / rounds);
            wasSlow = remote is not null || IsSlow(group);
        }
    }

    /// <summary>Whether a group's points take so long that they may be waiting rather than computing.</summary>
    public bool IsSlow(OutputGroup group) => Cost(group) > 1e-3;

    /// <summary>The seconds that one point takes on one worker; zero until that is known.</summary>
    public double Cost(OutputGroup group) => Math.Min(latest[group.First], earlier[group.First]);
}
