using System.Diagnostics;

namespace MinMaxDsl.Reports.Studies;

/// <summary>The evaluations and time that a report may still spend.</summary>
internal sealed class Allowance(ReportOptions options)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private long? evaluations = options.MaxEvaluations;

    /// <summary>What has run out, as the end of a sentence; null while nothing has.</summary>
    public string? Shortage
        => options.CancellationToken.IsCancellationRequested ? "the report was cancelled"
            : evaluations <= 0 ? "the report reached its MaxEvaluations"
            : TimeLeft <= TimeSpan.Zero ? "the report reached its TimeLimit" : null;

    private TimeSpan? TimeLeft => options.TimeLimit == Timeout.InfiniteTimeSpan ? null : options.TimeLimit - Stopwatch.GetElapsedTime(started);

    /// <exception cref="AllowanceSpentException">Nothing is left.</exception>
    public void SpendOne() => evaluations -= Shortage is { } shortage ? throw new AllowanceSpentException(shortage) : 1;

    /// <summary>Sets a share of what is left aside for one search.</summary>
    /// <exception cref="AllowanceSpentException">Nothing is left, or fewer evaluations than the search needs.</exception>
    public SolveOptions Grant(double share, int leastEvaluations)
    {
        var (granted, time) = ((long?)(evaluations * share), TimeLeft * share);
        if (Shortage is not null || granted < leastEvaluations || time <= TimeSpan.Zero)
        {
            throw new AllowanceSpentException(Shortage ?? (granted < leastEvaluations ? "the report's MaxEvaluations is too small" : "the report reached its TimeLimit"));
        }

        evaluations -= granted;
        return new() { MaxEvaluations = granted, TimeLimit = time, CancellationToken = options.CancellationToken };
    }
}
