using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>Each output's worst value, its margin, and the scenario that causes it.</summary>
internal static class WorstCaseSection
{
    public const int OpenRows = 12;

    // Scenarios of all rows together, so that many constraints of many variables still make a small page.
    private const int MaxValues = 30_000;
    private const int MinRows = 30;

    // A margin outside these multiples of its limit is not given as a percentage: it would round to 0%, or say nothing.
    private const double MinRelativeMargin = 0.0005;
    private const double MaxRelativeMargin = 100;

    public static Html Of(Study study) => Parts.Lead(Introduction(study)).Add(Table(study)).Add(Assumptions(study.Info));

    /// <summary>A table with a row for each output, the most urgent in the open.</summary>
    public static Html OutputTable(Assessment design, string[] headings, Func<int, Html?[]> row, int maxRows = Parts.MaxRows)
        => Parts.Fold(design.ByUrgency, OpenRows, "constraint", outputs => Parts.Table(headings, outputs.Select(row)), maxRows);

    public static Html? Margin(WorstCase worst)
    {
        if (double.IsNaN(worst.Value))
        {
            return Parts.Badge("undefined", "bad");
        }

        if (worst.Output.IsObjective)
        {
            return null;
        }

        string? unit = worst.Output.Unit;
        if (!worst.IsSatisfied)
        {
            return Parts.Badge($"broken by {Wording.Number(-worst.Margin, unit)}{Percentage(worst)}", "bad");
        }

        if (worst.Margin < -Outputs.RoundingError * Math.Abs(worst.Value))
        {
            return Parts.Badge($"off by {Wording.Number(-worst.Margin, unit)}, within tolerance", "tight");
        }

        return Outputs.RelativeMargin(worst) == 0
            ? Parts.Badge("met, at the limit", "tight")
            : Parts.Badge(Wording.Number(worst.Margin, unit) + Percentage(worst), "good");
    }

    private static string Percentage(WorstCase constraint)
    {
        double share = Math.Abs(Outputs.RelativeMargin(constraint));
        bool isInformative = constraint.Output.NearestLimit(constraint.Value) != 0 && share is >= MinRelativeMargin and < MaxRelativeMargin;
        return isInformative ? Invariant($" ({100 * share:0.#}%)") : "";
    }

    private static string Introduction(Study study)
    {
        if (!study.IsUncertain)
        {
            return "Nothing in this problem is uncertain, so each output has one value.";
        }

        string order = study.Info.ConstraintCount > 1 ? " Constraints run from the tightest." : "";
        return "Each output in the scenario that is worst for it." + order;
    }

    private static Html Table(Study study)
    {
        var worstCases = study.Design.WorstCases;
        var coordinates = Coordinate.Of(study.Info.UncertainVariables);
        List<(string Heading, Func<WorstCase, Html?> Cell)> columns =
        [
            ("Output", worst => Parts.Text(worst.Name)),
            (study.IsUncertain ? "Worst value" : "Value", worst => Html.Of($"<b>{Wording.Number(worst.Value, worst.Output.Unit)}</b>")),
            ("Goal", worst => Parts.Text(Wording.Limits(worst.Output))),
        ];
        if (study.Info.ConstraintCount > 0)
        {
            columns.Add(("Margin", Margin));
        }

        if (study.IsUncertain)
        {
            columns.Add(("Worst scenario", worst => Scenario(worst, coordinates)));
        }

        int maxRows = Math.Clamp(MaxValues / (coordinates.Length + 1), MinRows, Parts.MaxRows);
        return OutputTable(study.Design, [.. columns.Select(column => column.Heading)], Row, maxRows);

        Html?[] Row(int output) => [.. columns.Select(column => column.Cell(worstCases[output]))];
    }

    private static Html Scenario(WorstCase worst, Coordinate[] coordinates)
    {
        var read = Array.FindAll(coordinates, coordinate => coordinate.IsReadBy(worst.Output));
        return read.Length > 0 ? Parts.Values(read, worst.ScenarioVector) : Html.Of($"""<span class="quiet">the same in all</span>""");
    }

    private static Html Assumptions(ProblemInfo info)
    {
        var assumptions = info.Outputs.TakeLast(info.AssumptionCount);
        string[] conditions = [.. assumptions.Select(assumption => $"{assumption.Name} is {Wording.Limits(assumption)}")];
        return Parts.Lead(conditions.Length == 0 ? null : $"A scenario counts only if {Wording.List(conditions)}.");
    }
}
