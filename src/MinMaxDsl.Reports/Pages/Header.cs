using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The verdict, the headline figures, and whatever casts doubt on them.</summary>
internal static class Header
{
    public static Html Of(Study study, string title)
    {
        var (outcome, info) = (study.Outcome, study.Info);
        var (verdict, kind, meaning) = Verdict(study);
        string size = $"{Wording.Count(info.DesignCount, "design variable")} · {Wording.Count(info.ScenarioCount, "uncertain variable")}";
        string cost = outcome.Status is null ? "" : $" · {Wording.Count(outcome.Evaluations, "evaluation")} in {Wording.Time(outcome.Elapsed)}";
        return Html.Of($"""
            <p class="eyebrow">{size}{cost}</p><h1>{title}</h1><p class="verdict">{Parts.Badge(verdict, kind)} {meaning}</p>
            <div class="tiles">{Html.Each(Tiles(study), tile => Html.Of($"<div><span>{tile.Label}</span><b>{tile.Figure}</b></div>"))}</div>
            {Parts.Notes(study.Warnings.Append(study.FaultNote).OfType<string>(), "warning")}{Parts.Notes(outcome.Notes.Except(study.Certificate?.Notes ?? []))}
            """);
    }

    private static string Standing(Study study)
        => study.Outcome.IsChecked ? "This is the best that it had found." : "This is the best that it had found, and it is unchecked: worse scenarios are likely.";

    private static (string Verdict, string Kind, string Meaning) Verdict(Study study) => study.Outcome.Status switch
    {
        SolveStatus.Cancelled => ("Cancelled", "warn", "The search was stopped early. " + Standing(study)),
        SolveStatus.BudgetExhausted => ("Budget exhausted", "warn", "The search reached a limit. " + Standing(study)),
        SolveStatus.Infeasible => ("Infeasible", "bad", "No design was found that meets every constraint in every scenario."),
        SolveStatus.Undefined => ("Undefined", "bad", "Every design that was tried is undefined in some scenario."),
        _ when !study.Design.IsFeasible => ("Infeasible design", "bad", "The design breaks a constraint, or is undefined, in some scenario."),
        null when !study.Outcome.IsChecked => ("Unchecked design", "warn", "The search was stopped early, so worse scenarios are likely."),
        _ when study.Warnings.Count > 0 => ("In doubt", "warn", "The search finished, but later evaluations disagree with it."),
        null => ("Feasible design", "good", "The design was given, and held in every scenario that was tried."),
        _ => ("Converged", "good", "The search found no better design, and no worse scenario."),
    };

    private static IEnumerable<(string Label, string Figure)> Tiles(Study study)
    {
        var (design, front, worst) = (study.Design, study.Outcome.Front, study.IsUncertain ? "Worst-case " : "");
        foreach (var (index, objective) in design.Objectives.Index())
        {
            string? unit = objective.Output.Unit;
            string label = (Place.Of(study.Info.UncertainVariables).Any(place => place.IsReadBy(objective.Output)) ? worst : "") + objective.Name + (objective.Output.Maximize ? " (maximised)" : "");
            yield return (label, front is { Points.Count: > 1 } ? $"{Wording.Number(Math.Min(front.Ideal[index], front.Nadir[index]))} to {Wording.Number(Math.Max(front.Ideal[index], front.Nadir[index]), unit)}" : Wording.Number(objective.Value, unit));
        }

        if (front is not null)
        {
            yield return ("Designs on the front", Invariant($"{front.Points.Count:N0}"));
        }
        else if (study.Rival is { } rival)
        {
            int broken = rival.Constraints.Count(constraint => !constraint.IsSatisfied);
            yield return ("Nominal design at its worst", broken > 0 ? $"Breaks {Wording.Count(broken, "limit")}" : Wording.Number(rival.Objectives[0].Value, rival.Objectives[0].Output.Unit));
        }

        if (design.Constraints.Count > 0)
        {
            yield return ("Constraints met", Invariant($"{design.Constraints.Count(constraint => constraint.IsSatisfied):N0} of {design.Constraints.Count:N0}"));
        }

        if (study.Certificate is { } certificate)
        {
            yield return ("Certificate", CertificateSection.Verdict(certificate).Name);
        }
    }
}
