using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The reported design beside the one that is best for the nominal scenario: what robustness costs, and what it buys.</summary>
internal static class ComparisonSection
{
    public static Html? Of(Study study)
    {
        if (study.Comparison is not { } comparison)
        {
            return study.ComparisonObstacle is null ? null : Parts.Notes([$"There is no comparison, because {study.ComparisonObstacle}."]);
        }

        string origin = study.Options.NominalScenario is null ? "the allowed one nearest to the middle of every range" : "as given";
        string matching = study.Info.ObjectiveCount > 1 ? $" It has the best {study.Info.Outputs[0].Name} there, and has to reach this design's worst-case value of each other objective only in that scenario." : "";
        var html = Parts.Lead($"The nominal design is the one to choose if the nominal scenario were certain.{matching}");
        html.Add($"""<div class="scenario"><span class="quiet">Nominal scenario, {origin}:</span> {Parts.Values(Place.Of(study.Info.UncertainVariables), comparison.Scenario)}</div>""");
        html.Add(Parts.Notes(Caveat(comparison.Search.Status) is { } caveat ? [caveat] : []));
        if (study.Rival is not { } rival)
        {
            return html.Add($"<p>No design was found that does better in the nominal scenario than this one.</p>");
        }

        var (robustCases, rivalCases, rivalValues) = (study.Design.WorstCases, rival.WorstCases, comparison.Search.WorstCases);
        string[] headings = ["Output", "This design, nominally", "Nominal design, nominally", "This design, at worst", "Nominal design, at worst"];
        html.Add(Parts.Notes(rival.Notes.Except(study.Info.Notes).Select(note => $"On the nominal design's worst cases: {note}")));
        html.Add(Parts.Fold(rival.ByUrgency, WorstCaseSection.OpenRows, "constraint", some => Parts.Table(headings, some.Select(Row))));
        html.Add($"""<p class="legend">{Parts.Key("dot robust", "This design")}{Parts.Key("dot nominal", "Nominal design")}</p>""");
        return html.Add(DesignSection.Values(study.Info, study.Design.DesignVector, rival.DesignVector));

        Html?[] Row(int output) =>
        [
            Parts.Text(robustCases[output].Name),
            Parts.Text(Wording.Number(comparison.RobustValues[output], robustCases[output].Output.Unit)),
            Parts.Text(Wording.Number(rivalValues[output].Value, robustCases[output].Output.Unit)),
            Worst(robustCases[output]),
            Worst(rivalCases[output]),
        ];
    }

    private static string? Caveat(SolveStatus status) => status switch
    {
        SolveStatus.Converged => null,
        SolveStatus.Infeasible => "No design was found that meets every limit even in the nominal scenario. The nominal design comes nearest.",
        SolveStatus.Undefined => "Every design that was tried is undefined in the nominal scenario.",
        _ => "The search for the nominal design was cut short, so a better one may exist. The report's TimeLimit and MaxEvaluations bound it.",
    };

    private static Html Worst(WorstCase worst) => Html.Of($"<span><b>{Wording.Number(worst.Value, worst.Output.Unit)}</b> {(worst.IsSatisfied ? null : WorstCaseSection.Margin(worst))}</span>");
}
