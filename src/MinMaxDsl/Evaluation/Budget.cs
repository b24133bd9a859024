using System.Diagnostics;
using MinMaxDsl.Numerics;
using MinMaxDsl.Running;

namespace MinMaxDsl.Evaluation;

/// <summary>Counts evaluations and stops the search at its limits.</summary>
/// <remarks>
/// The search proper gets most of the evaluations and time. The rest is for a last attack on its best design, since an unchecked
/// design is worth little, and a few evaluations are always kept for the figures in the result.
/// </remarks>
internal sealed class Budget
{
    /// <summary>The usual share of the search proper.</summary>
    public const double SearchShare = 0.85;

    private readonly CancellationToken token;
    private readonly Func<long?, int> reserve;
    private readonly double seconds;
    private long started = Stopwatch.GetTimestamp(), interrupted;
    private TimeSpan before;
    private double share;

    // What had been spent when the limit was set. The shares apply to the rest.
    private long floor;

    /// <param name="options">The limits.</param>
    /// <param name="reserve">The evaluations to keep for the result, under a given MaxEvaluations.</param>
    /// <param name="searchShare">The share of the search proper.</param>
    /// <param name="journal">The checkpoint's journal, whose replay takes the limits that held at the time.</param>
    public Budget(SearchOptions options, Func<long?, int> reserve, double searchShare = SearchShare, Journal? journal = null)
    {
        (token, this.reserve, share, Journal) = (options.CancellationToken, reserve, searchShare, journal);
        seconds = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit.Value.TotalSeconds : double.PositiveInfinity;
        ChangeLimit(journal is null ? (options.MaxEvaluations, 0) : (journal.Saved.FirstLimit, journal.Saved.SpentBefore));
        journal?.Attach(this);
    }

    public Journal? Journal { get; }

    /// <summary>MaxEvaluations, which a resumed run can change.</summary>
    public long? Limit { get; private set; }

    public long Spent { get; private set; }

    /// <summary>The evaluations that the whole search may spend.</summary>
    public long Total { get; private set; }

    /// <summary>The evaluations left before the search is next stopped.</summary>
    public long Remaining => (share == 1 ? Total : floor + (long)((Total - floor) * share)) - Spent;

    /// <summary>The evaluations that there were for the search proper when the limit was set.</summary>
    public long SearchEvaluations => Remaining + Spent - floor;

    /// <summary>The time taken, by earlier runs with the same checkpoint too.</summary>
    public TimeSpan Elapsed => before + Stopwatch.GetElapsedTime(started);

    public bool IsCancelled => token.IsCancellationRequested;

    /// <summary>Whether a clock or a token can stop the search, so that batches must stay short.</summary>
    public bool IsInterruptible => double.IsFinite(seconds) || token.CanBeCanceled;

    public bool IsUnlimited => Total == long.MaxValue;

    public bool RanOutOfTime { get; private set; }

    public bool WasInterrupted => RanOutOfTime || IsCancelled;

    /// <summary>The seconds since a clock or a token last stopped the search; null if none has.</summary>
    public double? Overtime => interrupted == 0 ? null : Stopwatch.GetElapsedTime(interrupted).TotalSeconds;

    /// <summary>Why the search was stopped, if it was.</summary>
    public StopReason StopReason => this switch
    {
        { IsCancelled: true } => StopReason.Cancelled,
        { RanOutOfTime: true } => StopReason.TimeLimit,
        _ => StopReason.MaxEvaluations,
    };

    /// <summary>Why the search was stopped, as the verb of a sentence.</summary>
    public string Cause => IsCancelled ? "was cancelled" : RanOutOfTime ? "reached its TimeLimit" : "reached MaxEvaluations";

    /// <summary>Frees the share that was held back for the last attack.</summary>
    public void Release() => share = 1;

    /// <summary>Holds back part of what is left again, for a search that starts anew.</summary>
    public void Reserve(double searchShare) => (share, floor) = (searchShare, Spent);

    /// <exception cref="SearchStoppedException">That many evaluations are not allowed.</exception>
    public void Demand(long evaluations)
    {
        if (!Allows(evaluations) || IsInterrupted())
        {
            throw new SearchStoppedException();
        }
    }

    public void Spend(long evaluations) => Spent += evaluations;

    /// <summary>Whether some evaluations are allowed, besides a share of the <see cref="SearchEvaluations"/>. A run with a larger limit goes on from the first no.</summary>
    public bool Allows(long evaluations, double spareShare = 0)
    {
        Journal?.CatchUp();
        bool allows = evaluations <= Remaining - (spareShare == 0 ? 0 : (long)(spareShare * SearchEvaluations));
        if (!allows)
        {
            Journal?.MarkStop();
        }

        return allows;
    }

    /// <summary>Whether the clock or the token says to stop. Each call of a solver has the whole TimeLimit, from the end of its replay.</summary>
    public bool IsInterrupted()
    {
        bool isReplaying = Journal?.IsReplaying == true;
        bool isLate = !isReplaying && double.IsFinite(seconds) && Stopwatch.GetElapsedTime(started).TotalSeconds > seconds * share;
        RanOutOfTime |= isLate;
        if (!isLate && !(IsCancelled && (!isReplaying || Journal!.IsSlow)))
        {
            return false;
        }

        interrupted = Stopwatch.GetTimestamp();
        Journal?.Close();
        return true;
    }

    /// <summary>Sets a new limit, and counts evaluations that an earlier run spent on work that it has left behind.</summary>
    public void ChangeLimit((long? Limit, long Abandoned) change)
    {
        (Limit, Total) = (change.Limit, change.Limit - reserve(change.Limit) ?? long.MaxValue);
        floor = Spent += change.Abandoned;
    }

    public void SetClock(TimeSpan elapsed) => (before, started) = (elapsed, Stopwatch.GetTimestamp());

    public void Transfer(BinaryCodec state) => (Limit, Total, Spent, floor, share) = (state.Transfer(Limit), state.Transfer(Total), state.Transfer(Spent), state.Transfer(floor), state.Transfer(share));
}
