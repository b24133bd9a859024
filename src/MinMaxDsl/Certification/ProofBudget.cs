using System.Diagnostics;
using MinMaxDsl.Results;

namespace MinMaxDsl.Certification;

/// <summary>The time, boxes and memory that a proof may use.</summary>
internal sealed class ProofBudget(CertifyOptions options)
{
    private const int BoxesBetweenReports = 4096;

    private readonly long started = Stopwatch.GetTimestamp();

    public long Boxes { get; private set; }

    /// <summary>The evaluations that searches have spent.</summary>
    public long Evaluations { get; private set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>The fraction of the whole that may be used by the end of the current stage.</summary>
    public double Share { get; set; } = 1;

    /// <summary>The limit that last cut a search short.</summary>
    public StopReason? Reached { get; private set; }

    public Action? Report { get; set; }

    /// <summary>The options of a search that must not outlast the proof.</summary>
    public SolveOptions ForSearch => new()
    {
        Seed = options.Seed,
        ChecksGeneratedCode = options.ChecksGeneratedCode,
        CancellationToken = options.CancellationToken,
        TimeLimit = options.TimeLimit == Timeout.InfiniteTimeSpan ? null : TimeSpan.FromTicks(Math.Max((options.TimeLimit - Elapsed).Ticks / 4, TimeSpan.TicksPerMillisecond)),
    };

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
        if (++Boxes % BoxesBetweenReports == 0)
        {
            Report?.Invoke();
        }
    }

    /// <summary>Whether a search with so many open boxes of so many variables may go on.</summary>
    public bool Permits(int open, int variables)
    {
        StopReason? reached = options.CancellationToken.IsCancellationRequested ? StopReason.Cancelled
            : Boxes >= Share * options.MaxBoxes ? StopReason.MaxBoxes
            : open * (200L + (32 * variables)) > options.MaxMemory ? StopReason.MaxMemory
            : options.TimeLimit != Timeout.InfiniteTimeSpan && Elapsed.TotalSeconds >= Share * options.TimeLimit.TotalSeconds ? StopReason.TimeLimit
            : null;
        Reached = reached ?? Reached;
        return reached is null;
    }
}
