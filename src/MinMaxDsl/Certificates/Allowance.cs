using System.Diagnostics;

namespace MinMaxDsl.Certificates;

/// <summary>The time, boxes and memory that a proof may use.</summary>
internal sealed class Allowance(CertifyOptions options)
{
    private const int BoxesBetweenReports = 4096;

    private readonly long started = Stopwatch.GetTimestamp();

    public long Boxes { get; private set; }

    /// <summary>The evaluations that searches have spent.</summary>
    public long Evaluations { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>The fraction of the whole that may be used by the end of the current stage.</summary>
    public double Share { get; set; } = 1;

    /// <summary>The limit that last cut a search short.</summary>
    public string? Reached { get; private set; }

    public Action? Report { get; set; }

    /// <summary>The options of a search that must not outlast the proof.</summary>
    public SolveOptions ForSearch => new()
    {
        Seed = options.Seed,
        CancellationToken = options.CancellationToken,
        TimeLimit = options.TimeLimit == Timeout.InfiniteTimeSpan ? null : TimeSpan.FromTicks(Math.Max((options.TimeLimit - Elapsed).Ticks / 4, TimeSpan.TicksPerMillisecond)),
    };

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
        string? reached = options.CancellationToken.IsCancellationRequested ? nameof(options.CancellationToken)
            : Boxes >= Share * options.MaxBoxes ? nameof(options.MaxBoxes)
            : open * (200L + (32 * variables)) > options.MaxMemory ? nameof(options.MaxMemory)
            : options.TimeLimit != Timeout.InfiniteTimeSpan && Elapsed.TotalSeconds >= Share * options.TimeLimit.TotalSeconds ? nameof(options.TimeLimit)
            : null;
        Reached = reached ?? Reached;
        return reached is null;
    }
}
