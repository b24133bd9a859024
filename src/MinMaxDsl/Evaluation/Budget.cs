using System.Diagnostics;

namespace MinMaxDsl.Evaluation;

/// <summary>Counts evaluations and stops the search at its limits.</summary>
/// <remarks>
/// The search proper gets most of the evaluations and time. The rest is for a last attack on its best design, since an unchecked
/// design is worth little, and a few evaluations are always kept for the figures in the result.
/// </remarks>
internal sealed class Budget(SearchOptions options, int reserved, double searchShare = 0.85)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly long total = options.MaxEvaluations - reserved ?? long.MaxValue;
    private readonly double seconds = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit.Value.TotalSeconds : double.PositiveInfinity;
    private double share = searchShare;

    public long Spent { get; private set; }

    /// <summary>The evaluations that the whole search may spend.</summary>
    public long Total => total;

    /// <summary>The evaluations left before the search is next stopped.</summary>
    public long Remaining => (share == 1 ? total : (long)(total * share)) - Spent;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public bool IsCancelled => options.CancellationToken.IsCancellationRequested;

    /// <summary>Whether a clock or a token can stop the search, so that batches must stay short.</summary>
    public bool IsInterruptible => double.IsFinite(seconds) || options.CancellationToken.CanBeCanceled;

    public bool IsUnlimited => total == long.MaxValue;

    public bool RanOutOfTime { get; private set; }

    /// <summary>Frees the share that was held back for the last attack.</summary>
    public void Release() => share = 1;

    /// <exception cref="SearchStoppedException">That many evaluations are not allowed.</exception>
    public void Demand(long evaluations)
    {
        bool late = double.IsFinite(seconds) && Elapsed.TotalSeconds > seconds * share;
        RanOutOfTime |= late;
        if (late || evaluations > Remaining || IsCancelled)
        {
            throw new SearchStoppedException();
        }
    }

    public void Spend(long evaluations) => Spent += evaluations;
}
