namespace MinMaxDsl.Driving;

/// <summary>How any search ended: with one design, or with the points of a front.</summary>
internal sealed record SearchResult(
    IReadOnlyList<Assessment> Points, SolveStatus Status, long Evaluations, TimeSpan Elapsed, IReadOnlyList<string> Notes, IReadOnlyList<SolveProgress> History, bool IsChecked);
