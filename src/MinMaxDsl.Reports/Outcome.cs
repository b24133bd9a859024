namespace MinMaxDsl.Reports;

/// <summary>What a front, a solution and a plain assessment have in common. The last has no status and no history.</summary>
internal sealed record Outcome(IReadOnlyList<Assessment> Points, IReadOnlyList<string> Notes)
{
    public Front? Front { get; private init; }

    public SolveStatus? Status { get; private init; }

    public bool IsChecked { get; private init; }

    public long Evaluations { get; private init; }

    public TimeSpan Elapsed { get; private init; }

    public IReadOnlyList<SolveProgress> History { get; private init; } = [];

    public Certificate? Certificate { get; private init; }

    public ProblemInfo Info => Points[0].Info;

    public static Outcome Of(Assessment result) => result is Solution solution
        ? new([result], result.Notes) { Status = solution.Status, IsChecked = solution.IsChecked, Evaluations = solution.Evaluations, Elapsed = solution.Elapsed, History = solution.History, Certificate = solution.Certificate }
        : new([result], result.Notes);

    public static Outcome Of(Front front)
        => new(front.Points, front.Notes) { Front = front, Status = front.Status, IsChecked = front.IsChecked, Evaluations = front.Evaluations, Elapsed = front.Elapsed, History = front.History };
}
