using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The verdict, the headline figures, and whatever casts doubt on them.</summary>
internal static class Header
{
    public static Html Of(Study study, string title)
    {
        var outcome = study.Outcome;
        var info = study.Info;
        var (verdict, kind, meaning) = Verdict(study);
        string facts = $"{Wording.Count(info.DesignCount, "design variable")} · {Wording.Count(info.ScenarioCount, "uncertain variable")}";
        if (outcome.Status is not null)
        {
            facts += $" · {Wording.Count(outcome.Evaluations, "evaluation")} in {Wording.Time(outcome.Elapsed)}";
        }

        var tiles = Html.Each(Tiles(study), tile => Html.Of($"<div><span>{tile.Label}</span><b>{tile.Figure}</b></div>"));
        var warnings = Parts.Notes(study.Warnings.Append(study.FaultNote).OfType<string>(), "warning");
        var notes = Parts.Notes(outcome.Notes.Except(study.Certificate?.Notes ?? []));
        return Html.Of($"""
            <p class="eyebrow">{facts}</p><h1>{title}</h1><p class="verdict">{Parts.Badge(verdict, kind)} {meaning}</p>
            <div class="tiles">{tiles}</div>
            {warnings}{notes}
            """);
    }

    private static string BestSoFar(Study study) => study.Outcome.IsChecked
        ? "This is the best that it had found."
        : "This is the best that it had found, and it is unchecked: worse scenarios are likely.";

    private static (string Verdict, string Kind, string Meaning) Verdict(Study study) => study.Outcome.Status switch
    {
        SolveStatus.Cancelled => ("Cancelled", "warn", "The search was stopped early. " + BestSoFar(study)),
        SolveStatus.BudgetExhausted => ("Budget exhausted", "warn", "The search reached a limit. " + BestSoFar(study)),
        SolveStatus.Infeasible => ("Infeasible", "bad", "No design was found that meets every constraint in every scenario."),
        SolveStatus.Undefined => ("Undefined", "bad", "Every design that was tried is undefined in some scenario."),
        SolveStatus.Unbounded => ("Unbounded", "bad", "No design is best: the objective improves without end, or is infinitely good."),
        _ when !study.Design.IsFeasible
            => ("Infeasible design", "bad", "The design breaks a constraint, or is undefined, in some scenario."),
        null when !study.Outcome.IsChecked => ("Unchecked design", "warn", "The search was stopped early, so worse scenarios are likely."),
        _ when study.Warnings.Count > 0 => ("In doubt", "warn", "The search finished, but later evaluations disagree with it."),
        null => ("Feasible design", "good", "The design was given, and held in every scenario that was tried."),
        _ => ("Converged", "good", "The search found no better design, and no worse scenario."),
    };

    private static IEnumerable<(string Label, string Figure)> Tiles(Study study)
    {
        var design = study.Design;
        foreach (var (index, objective) in design.Objectives.Index())
        {
            yield return (ObjectiveLabel(study, objective), ObjectiveFigure(study, index));
        }

        if (study.Outcome.Front is { } front)
        {
            yield return ("Designs on the front", Invariant($"{front.Points.Count:N0}"));
        }
        else if (study.NominalDesign is { } nominal)
        {
            yield return ("Nominal design at its worst", NominalFigure(nominal));
        }

        if (design.Constraints.Count > 0)
        {
            int satisfied = design.Constraints.Count(constraint => constraint.IsSatisfied);
            yield return ("Constraints met", Invariant($"{satisfied:N0} of {design.Constraints.Count:N0}"));
        }

        if (study.Certificate is { } certificate)
        {
            yield return ("Certificate", CertificateSection.Verdict(certificate).Name);
        }
    }

    private static string ObjectiveLabel(Study study, WorstCase objective)
    {
        bool readsScenario = study.Info.UncertainVariables.Any(variable => objective.Output.DependsOn(variable));
        string prefix = study.IsUncertain && readsScenario ? "Worst-case " : "";
        string suffix = objective.Output.Maximize ? " (maximised)" : "";
        return prefix + objective.Name + suffix;
    }

    private static string ObjectiveFigure(Study study, int index)
    {
        var objective = study.Design.Objectives[index];
        if (study.Outcome.Front is not { Points.Count: > 1 } front)
        {
            return Wording.Number(objective.Value, objective.Output.Unit);
        }

        double min = Math.Min(front.Ideal[index], front.Nadir[index]);
        double max = Math.Max(front.Ideal[index], front.Nadir[index]);
        return $"{Wording.Number(min)} to {Wording.Number(max, objective.Output.Unit)}";
    }

    private static string NominalFigure(Assessment nominal)
    {
        int broken = nominal.Constraints.Count(constraint => !constraint.IsSatisfied);
        var objective = nominal.Objectives[0];
        return broken > 0 ? $"Breaks {Wording.Count(broken, "limit")}" : Wording.Number(objective.Value, objective.Output.Unit);
    }
}
