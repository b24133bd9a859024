using MinMaxDsl.Numerics;

namespace MinMaxDsl.Results;

/// <summary>How any search ended: with one design, or with the points of a front.</summary>
internal sealed record SearchResult(
    IReadOnlyList<Assessment> Points,
    SolveStatus Status,
    long Evaluations,
    TimeSpan Elapsed,
    IReadOnlyList<string> Notes,
    IReadOnlyList<SolveProgress> History,
    Termination Termination)
{
    /// <summary>The same result, with a termination that each of its points shares.</summary>
    public SearchResult With(Termination termination)
        => this with { Points = [.. Points.Select(point => point.With(termination, []))], Termination = termination };

    /// <summary>The only design, with the notes of the whole search.</summary>
    public Assessment ToAssessment() => Points[0].With(Termination, Notes);
}
