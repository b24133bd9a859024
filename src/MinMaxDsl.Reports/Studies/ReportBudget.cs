using System.Diagnostics;

namespace MinMaxDsl.Reports.Studies;

/// <summary>The evaluations and time that a report may still spend.</summary>
internal sealed class ReportBudget(ReportOptions options)
{
    /// <summary>The fewest evaluations, for each output, with which a search is worth starting. Empirical.</summary>
    public const int MinEvaluationsPerOutput = 10;

    private const string OutOfTime = "the report reached its TimeLimit";

    private readonly long started = Stopwatch.GetTimestamp();
    private long? evaluationsLeft = options.MaxEvaluations;

    private TimeSpan? TimeLeft
        => options.TimeLimit == Timeout.InfiniteTimeSpan ? null : options.TimeLimit - Stopwatch.GetElapsedTime(started);

    /// <exception cref="ReportBudgetException">Nothing is left.</exception>
    public void SpendOne()
    {
        ThrowIfExhausted();
        evaluationsLeft--;
    }

    /// <summary>Sets a share of what is left aside for one search.</summary>
    /// <exception cref="ReportBudgetException">Nothing is left, or fewer evaluations than the search needs.</exception>
    public SolveOptions Reserve(double share, int minEvaluations)
    {
        long? evaluations = (long?)(evaluationsLeft * share);
        var time = TimeLeft * share;
        ThrowIfExhausted();
        if (evaluations < minEvaluations)
        {
            throw new ReportBudgetException("the report's MaxEvaluations is too small");
        }

        if (time <= TimeSpan.Zero)
        {
            throw new ReportBudgetException(OutOfTime);
        }

        evaluationsLeft -= evaluations;
        return new() { MaxEvaluations = evaluations, TimeLimit = time, CancellationToken = options.CancellationToken };
    }

    private void ThrowIfExhausted()
    {
        if (options.CancellationToken.IsCancellationRequested)
        {
            throw new ReportBudgetException("the report was cancelled");
        }

        if (evaluationsLeft <= 0)
        {
            throw new ReportBudgetException("the report reached its MaxEvaluations");
        }

        if (TimeLeft <= TimeSpan.Zero)
        {
            throw new ReportBudgetException(OutOfTime);
        }
    }
}
