using System.Diagnostics;
using MinMaxDsl.Results;

namespace MinMaxDsl.Certification;

/// <summary>The time, boxes and memory that a proof may use.</summary>
internal sealed class ProofBudget(CertifyOptions options)
{
    private const int BoxesBetweenReports = 4096;

    // About what an open box takes (empirical).
    private const long BytesPerBox = 200;
    private const long BytesPerVariable = 32;

    // One search may take this part of the time that is left (empirical).
    private const int SearchTimeDivisor = 4;

    private readonly long started = Stopwatch.GetTimestamp();

    public long Boxes { get; private set; }

    /// <summary>The evaluations that searches have spent.</summary>
    public long Evaluations { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>The fraction of the whole that may be used by the end of the current stage.</summary>
    public double Share { get; set; } = 1;

    /// <summary>The limit that last cut a search short.</summary>
    public StopReason? Reached { get; private set; }

    /// <summary>Called every few thousand boxes.</summary>
    public Action? Report { get; set; }

    /// <summary>The options of a search that must not outlast the proof.</summary>
    public SolveOptions ForSearch => new()
    {
        Seed = options.Seed,
        ChecksGeneratedCode = options.ChecksGeneratedCode,
        CancellationToken = options.CancellationToken,
        TimeLimit = HasTimeLimit ? TimeForSearch() : null,
    };

    /// <summary>Whether the proof was cancelled, or has had all its time.</summary>
    public bool IsInterrupted => options.CancellationToken.IsCancellationRequested || (HasTimeLimit && Elapsed >= options.TimeLimit);

    private bool HasTimeLimit => options.TimeLimit != Timeout.InfiniteTimeSpan;

    /// <summary>Counts a search that the proof has run.</summary>
    /// <exception cref="CodeMismatchException">It found that the generated code disagrees with the methods.</exception>
    public void Count(SearchResult search)
    {
        Evaluations += search.Evaluations;
        if (search.Termination.CodeMismatch is { } mismatch)
        {
            throw new CodeMismatchException(mismatch);
        }
    }

    public void CountBox()
    {
        Boxes++;
        if (Boxes % BoxesBetweenReports == 0)
        {
            Report?.Invoke();
        }
    }

    /// <summary>Whether a search with so many open boxes of so many variables may go on.</summary>
    public bool Permits(int openBoxes, int variables)
    {
        var reached = FindReachedLimit(openBoxes * (BytesPerBox + (BytesPerVariable * variables)));
        Reached = reached ?? Reached;
        return reached is null;
    }

    private TimeSpan TimeForSearch()
        => TimeSpan.FromTicks(Math.Max((options.TimeLimit - Elapsed).Ticks / SearchTimeDivisor, TimeSpan.TicksPerMillisecond));

    private StopReason? FindReachedLimit(long bytes)
    {
        if (options.CancellationToken.IsCancellationRequested)
        {
            return StopReason.Cancelled;
        }

        if (Boxes >= Share * options.MaxBoxes)
        {
            return StopReason.MaxBoxes;
        }

        if (bytes > options.MaxMemory)
        {
            return StopReason.MaxMemory;
        }

        return HasTimeLimit && Elapsed.TotalSeconds >= Share * options.TimeLimit.TotalSeconds ? StopReason.TimeLimit : null;
    }
}
