using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Terminal;

/// <summary>One state of a search, in words.</summary>
internal sealed record StatusLine(string Title, string Best, string? Violation, string Cost)
{
    public static StatusLine Of(string title, OutputInfo? objective, SolveProgress progress) => new(
        title,
        Wording.Printable($"{objective?.Name ?? "worst case"} {Wording.Number(progress.WorstCase, objective?.Unit)}"),
        progress.Violation > 0 ? $"violation {Wording.Number(progress.Violation)}" : null,
        $"{(progress.Points == 1 ? "" : Wording.Count(progress.Points, "design") + ", ")}{Wording.Count(progress.Evaluations, "evaluation")}, {Wording.Time(progress.Elapsed)}");

    public static StatusLine Of(string title, OutputInfo? objective, CertifyProgress progress) => new(
        title,
        Wording.Printable($"{objective?.Name ?? "optimum"} from {Wording.Number(progress.Lower)} to {Wording.Number(progress.Upper, objective?.Unit)}"),
        null,
        $"{Wording.Count(progress.Boxes, "box")}, {Wording.Time(progress.Elapsed)}");

    public override string ToString() => $"{Title}: {Best}, {(Violation is null ? "" : Violation + ", ")}{Cost}";
}
