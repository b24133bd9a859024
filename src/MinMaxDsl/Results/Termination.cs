namespace MinMaxDsl.Results;

/// <summary>How a search ended, and so how far its worst cases can be trusted.</summary>
/// <param name="Reason">What ended it.</param>
/// <param name="IsChecked">Whether a last, fresh search found no worse scenario.</param>
/// <param name="IsWorstCaseProven">Whether the worst cases were proven or enumerated.</param>
internal readonly record struct Termination(StopReason Reason, bool IsChecked, bool IsWorstCaseProven = false)
{
    /// <summary>How the generated code disagreed with the user's methods, as a sentence; null if it did not.</summary>
    public string? CodeMismatch { get; init; }

    /// <summary>Whether the search ended because its objective kept improving where a variable has no bound.</summary>
    public bool IsUnbounded { get; init; }

    /// <summary>Worst cases that are proven need no further check.</summary>
    public bool IsChecked { get; init; } = IsChecked || IsWorstCaseProven;
}
