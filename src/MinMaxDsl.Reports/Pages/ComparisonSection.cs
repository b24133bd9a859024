using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The reported design beside the one that is best for the nominal scenario: what robustness costs, and what it buys.</summary>
internal static class ComparisonSection
{
    private static readonly string[] Headings =
        ["Output", "This design, nominally", "Nominal design, nominally", "This design, at worst", "Nominal design, at worst"];

    public static Html? Of(Study study)
    {
        if (study.Comparison is not { } comparison)
        {
            return study.ComparisonObstacle is { } obstacle ? Parts.Note($"There is no comparison, because {obstacle}.") : null;
        }

        string origin = study.Options.NominalScenario is null ? "the allowed one nearest to the middle of every range" : "as given";
        var scenario = Parts.Values(Coordinate.Of(study.Info.UncertainVariables), comparison.Scenario);
        var html = Parts.Lead(Introduction(study.Info));
        html.Add($"""<div class="scenario"><span class="quiet">Nominal scenario, {origin}:</span> {scenario}</div>""");
        html.Add(Parts.Note(Caveat(comparison.Search.Status)));
        if (study.NominalDesign is not { } nominal)
        {
            return html.Add($"<p>No design was found that does better in the nominal scenario than this one.</p>");
        }

        html.Add(Parts.Notes(nominal.Notes.Except(study.Info.Notes).Select(note => $"On the nominal design's worst cases: {note}")));
        html.Add(Table(study.Design, comparison));
        html.Add($"""<p class="legend">{Parts.Key("dot robust", "This design")}{Parts.Key("dot nominal", "Nominal design")}</p>""");
        return html.Add(DesignSection.Values(study.Info, study.Design.DesignVector, nominal.DesignVector));
    }

    private static string Introduction(ProblemInfo info)
    {
        string text = "The nominal design is the one to choose if the nominal scenario were certain.";
        if (info.ObjectiveCount > 1)
        {
            text += $" It has the best {info.Outputs[0].Name} there, "
                + "and has to reach this design's worst-case value of each other objective only in that scenario.";
        }

        return text;
    }

    private static string? Caveat(SolveStatus status) => status switch
    {
        SolveStatus.Converged => null,
        SolveStatus.Infeasible => "No design was found that meets every limit even in the nominal scenario. "
            + "The nominal design comes nearest.",
        SolveStatus.Undefined => "Every design that was tried is undefined in the nominal scenario.",
        SolveStatus.Unbounded => "No design is best in the nominal scenario, where the objective improves without end. "
            + "The nominal design is where that search stopped.",
        _ => "The search for the nominal design was cut short, so a better one may exist. "
            + "The report's TimeLimit and MaxEvaluations bound it.",
    };

    private static Html Table(Assessment robust, Comparison comparison)
    {
        var robustCases = robust.WorstCases;
        var nominalCases = comparison.Nominal.WorstCases;
        var nominalValues = comparison.Search.WorstCases;
        return WorstCaseSection.OutputTable(comparison.Nominal, Headings, Row);

        Html?[] Row(int output) =>
        [
            Parts.Text(robustCases[output].Name),
            Parts.Text(Wording.Number(comparison.RobustValues[output], robustCases[output].Output.Unit)),
            Parts.Text(Wording.Number(nominalValues[output].Value, robustCases[output].Output.Unit)),
            WorstCell(robustCases[output]),
            WorstCell(nominalCases[output]),
        ];
    }

    private static Html WorstCell(WorstCase worst)
    {
        var violation = worst.IsSatisfied ? null : WorstCaseSection.Margin(worst);
        return Html.Of($"<span><b>{Wording.Number(worst.Value, worst.Output.Unit)}</b> {violation}</span>");
    }
}
