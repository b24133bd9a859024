namespace MinMaxDsl.Reports;

/// <summary>What a front, a solution and a plain assessment have in common. The last has no status and no history.</summary>
internal sealed record Outcome(IReadOnlyList<Assessment> Points, IReadOnlyList<string> Notes)
{
    public Front? Front { get; private init; }

    public SolveStatus? Status { get; private init; }

    public long Evaluations { get; private init; }

    public TimeSpan Elapsed { get; private init; }

    public IReadOnlyList<SolveProgress> History { get; private init; } = [];

    public Certificate? Certificate { get; private init; }

    public ProblemInfo Info => Points[0].Info;

    // The points of a front share these with it.
    public bool IsChecked => Points[0].IsChecked;

    public bool IsWorstCaseProven => Points[0].IsWorstCaseProven;

    public StopReason StopReason => Points[0].StopReason;

    public static Outcome Of(Assessment result) => result is not Solution solution ? new([result], result.Notes) : new([result], result.Notes)
    {
        Status = solution.Status,
        Evaluations = solution.Evaluations,
        Elapsed = solution.Elapsed,
        History = solution.History,
        Certificate = solution.Certificate,
    };

    public static Outcome Of(Front front) => new(front.Points, front.Notes)
    {
        Front = front,
        Status = front.Status,
        Evaluations = front.Evaluations,
        Elapsed = front.Elapsed,
        History = front.History,
    };
}
