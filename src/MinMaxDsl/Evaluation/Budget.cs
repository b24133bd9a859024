using System.Diagnostics;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Evaluation;

/// <summary>Counts evaluations and stops the search at its limits.</summary>
/// <remarks>
/// The search proper gets most of the evaluations and time. The rest is for a last worst-case search of its best design, since an
/// unchecked design is worth little, and a few evaluations are always kept for the figures in the result.
/// </remarks>
internal sealed class Budget
{
    /// <summary>The usual share of the search proper (empirical).</summary>
    public const double SearchShare = 0.85;

    private readonly CancellationToken token;
    private readonly Func<long?, int> reserve;
    private readonly double maxSeconds;
    private long startedAt = Stopwatch.GetTimestamp();
    private long interruptedAt;
    private TimeSpan elapsedBefore;
    private double share;

    // What had been spent when the limit or the share was set. The share applies to the rest.
    private long spentBefore;

    /// <param name="options">The limits.</param>
    /// <param name="reserve">The evaluations to keep for the result, under a given MaxEvaluations.</param>
    /// <param name="searchShare">The share of the search proper.</param>
    /// <param name="journal">The checkpoint's journal, whose replay takes the limits that held at the time.</param>
    public Budget(SearchOptions options, Func<long?, int> reserve, double searchShare = SearchShare, IEvaluationJournal? journal = null)
    {
        this.reserve = reserve;
        token = options.CancellationToken;
        maxSeconds = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit.Value.TotalSeconds : double.PositiveInfinity;
        share = searchShare;
        Journal = journal;
        if (journal is null)
        {
            ChangeLimit(options.MaxEvaluations, abandoned: 0);
        }
        else
        {
            journal.Attach(this);
        }
    }

    public IEvaluationJournal? Journal { get; }

    /// <summary>MaxEvaluations, which a resumed run can change.</summary>
    public long? Limit { get; private set; }

    public long Spent { get; private set; }

    /// <summary>The evaluations that the whole search may spend.</summary>
    public long Total { get; private set; }

    /// <summary>The evaluations left before the search is next stopped.</summary>
    public long Remaining => NextStop - Spent;

    /// <summary>The evaluations that there were for the search proper when the limit was set.</summary>
    public long SearchEvaluations => NextStop - spentBefore;

    /// <summary>The time taken, by earlier runs with the same checkpoint too.</summary>
    public TimeSpan Elapsed => elapsedBefore + Stopwatch.GetElapsedTime(startedAt);

    public bool IsCancelled => token.IsCancellationRequested;

    /// <summary>Whether a clock or a token can stop the search, so that batches must stay short.</summary>
    public bool IsInterruptible => double.IsFinite(maxSeconds) || token.CanBeCanceled;

    public bool IsUnlimited => Total == long.MaxValue;

    public bool RanOutOfTime { get; private set; }

    public bool WasInterrupted => RanOutOfTime || IsCancelled;

    /// <summary>Why the search was stopped, if it was.</summary>
    public StopReason StopReason => this switch
    {
        { IsCancelled: true } => StopReason.Cancelled,
        { RanOutOfTime: true } => StopReason.TimeLimit,
        _ => StopReason.MaxEvaluations,
    };

    /// <summary>Why the search was stopped, as the verb of a sentence.</summary>
    public string Cause => StopReason switch
    {
        StopReason.Cancelled => "was cancelled",
        StopReason.TimeLimit => "reached its TimeLimit",
        _ => "reached MaxEvaluations",
    };

    private long NextStop => share == 1 ? Total : spentBefore + (long)((Total - spentBefore) * share);

    private bool IsPastTimeLimit => double.IsFinite(maxSeconds) && Stopwatch.GetElapsedTime(startedAt).TotalSeconds > maxSeconds * share;

    /// <summary>Frees the share that was held back for the last worst-case search.</summary>
    public void Release() => share = 1;

    /// <summary>Holds back part of what is left again, for a search that starts anew.</summary>
    public void Reserve(double searchShare)
    {
        share = searchShare;
        spentBefore = Spent;
    }

    /// <exception cref="SearchStoppedException">That many evaluations are not allowed.</exception>
    public void Demand(long evaluations)
    {
        if (!Allows(evaluations) || IsInterrupted())
        {
            throw new SearchStoppedException();
        }
    }

    /// <summary>Lets the clock or the token stop work that evaluates nothing.</summary>
    /// <exception cref="SearchStoppedException">One of them says to stop.</exception>
    public void ThrowIfInterrupted()
    {
        if (IsInterrupted())
        {
            throw new SearchStoppedException();
        }
    }

    public void Spend(long evaluations) => Spent += evaluations;

    /// <summary>Whether some evaluations are allowed, besides a share of the <see cref="SearchEvaluations"/>.</summary>
    /// <remarks>A resumed run with a larger limit goes on from the first refusal.</remarks>
    public bool Allows(long evaluations, double spareShare = 0)
    {
        Journal?.CatchUp();
        long spare = spareShare == 0 ? 0 : (long)(spareShare * SearchEvaluations);
        if (evaluations <= Remaining - spare)
        {
            return true;
        }

        Journal?.MarkStop();
        return false;
    }

    /// <summary>Whether the clock or the token says to stop. Each call of a solver has the whole TimeLimit, after its replay.</summary>
    public bool IsInterrupted()
    {
        bool mustStop;
        if (Journal is { IsReplaying: true })
        {
            mustStop = IsCancelled && Journal.IsReplayLong;
        }
        else
        {
            bool isLate = IsPastTimeLimit;
            RanOutOfTime |= isLate;
            mustStop = isLate || IsCancelled;
        }

        if (mustStop)
        {
            interruptedAt = Stopwatch.GetTimestamp();
            Journal?.Close();
        }

        return mustStop;
    }

    /// <summary>The seconds since a clock or a token last stopped the search; null if none has.</summary>
    /// <remarks>A search that has ended can still run out of time, or be cancelled, while the figures of its result are computed.</remarks>
    public double? MeasureOvertime()
    {
        if (interruptedAt == 0 && (IsCancelled || Stopwatch.GetElapsedTime(startedAt).TotalSeconds > maxSeconds))
        {
            IsInterrupted();
        }

        return interruptedAt == 0 ? null : Stopwatch.GetElapsedTime(interruptedAt).TotalSeconds;
    }

    /// <summary>Sets a new limit, and counts evaluations that an earlier run spent on work that it has left behind.</summary>
    public void ChangeLimit(long? limit, long abandoned)
    {
        Limit = limit;
        Total = (limit - reserve(limit)) ?? long.MaxValue;
        Spent += abandoned;
        spentBefore = Spent;
    }

    public void SetClock(TimeSpan elapsed)
    {
        elapsedBefore = elapsed;
        startedAt = Stopwatch.GetTimestamp();
    }

    public void Transfer(BinaryCodec codec)
    {
        Limit = codec.Transfer(Limit);
        Total = codec.Transfer(Total);
        Spent = codec.Transfer(Spent);
        spentBefore = codec.Transfer(spentBefore);
        share = codec.Transfer(share);
    }
}
