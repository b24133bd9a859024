using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Terminal;

/// <summary>One state of a search, in words.</summary>
internal sealed record StatusLine(string Title, string Best, string? Violation, string Cost)
{
    public static StatusLine Of(string title, OutputInfo? objective, SolveProgress progress)
    {
        string best = $"{objective?.Name ?? "worst case"} {Wording.Number(progress.WorstCase, objective?.Unit)}";
        string? violation = progress.Violation > 0 ? $"violation {Wording.Number(progress.Violation)}" : null;
        string designs = progress.Points == 1 ? "" : Wording.Count(progress.Points, "design") + ", ";
        string cost = $"{designs}{Wording.Count(progress.Evaluations, "evaluation")}, {Wording.Time(progress.Elapsed)}";
        return new(title, Wording.Printable(best), violation, cost);
    }

    public static StatusLine Of(string title, OutputInfo? objective, CertifyProgress progress)
    {
        string bounds = $"from {Wording.Number(progress.Lower)} to {Wording.Number(progress.Upper, objective?.Unit)}";
        string cost = $"{Wording.Count(progress.Boxes, "box")}, {Wording.Time(progress.Elapsed)}";
        return new(title, Wording.Printable($"{objective?.Name ?? "optimum"} {bounds}"), null, cost);
    }

    public override string ToString() => $"{Title}: {Best}, {(Violation is null ? "" : Violation + ", ")}{Cost}";
}
