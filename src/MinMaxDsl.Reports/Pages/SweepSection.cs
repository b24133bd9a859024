using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>Each output against each uncertain variable, through its worst case.</summary>
internal static class SweepSection
{
    // As many as the grid in report.css has.
    private const int Columns = 3;

    // Empirical, for legibility.
    private const int OpenOutputs = 6;
    private const int MaxListedNames = 5;

    private const string Introduction =
        "Each plot moves one uncertain variable, and holds the others at that design's worst case for the output. "
        + "The variables that matter most come first.";

    public static Html? Of(Study study)
    {
        if (!study.IsUncertain || study.Options.MaxSweeps == 0)
        {
            return null;
        }

        var worstCases = study.Design.WorstCases;
        var groups = study.Sweeps.GroupBy(sweep => sweep.Output).ToList();
        var swept = groups.Select(group => group.Key).ToHashSet();
        var unplotted = worstCases.Where((_, output) => !swept.Contains(output));
        return Parts.Lead(groups.Count == 0 ? null : Introduction)
            .Add(Legend(study))
            .Add(Parts.Note(study.SweepNote))
            .Add(Parts.Fold(groups, OpenOutputs, "output", Panels, int.MaxValue))
            .Add(UnplottedOutputs(study.Info, unplotted));

        Html Panels(IEnumerable<IGrouping<int, Sweep>> some)
        {
            var panels = Html.Each(some, group => Panel(worstCases[group.Key], [.. group], groups.Count));
            return Html.Of($"""<div class="outputs">{panels}</div>""");
        }
    }

    /// <summary>The plots of one output, and why its other variables have none.</summary>
    private static Html Panel(WorstCase worst, List<Sweep> sweeps, int outputCount)
    {
        var plotted = sweeps.Where(sweep => sweep.IsPlotted && !sweep.IsPinned).OrderByDescending(sweep => sweep.Robust.Variation).ToList();
        bool isAlone = outputCount == 1 && plotted.Count <= 2;
        int span = isAlone ? Columns : Math.Clamp(plotted.Count, 1, Columns);
        int openRows = outputCount > 2 ? 1 : 2;
        var plots = Parts.Fold(plotted, openRows * Columns, "plot", some => Parts.Plots(some.Select(Plot), isAlone), int.MaxValue);
        string worstValue = Wording.Number(worst.Value, worst.Output.Unit);
        return Html.Of($"""
            <div class="output span{span}"><h3>{worst.Name} <small>worst {worstValue}</small></h3>{plots}
            {UnplottedVariables([.. sweeps.Except(plotted)])}</div>
            """);

        Figure Plot(Sweep sweep) => new(SweepChart.Of(sweep, worst.Output), Caption(sweep));
    }

    private static string Caption(Sweep sweep) => $"Worst at {sweep.Coordinate.Name} = {sweep.Coordinate.Text(sweep.Robust.Worst.At)}";

    private static Html UnplottedVariables(List<Sweep> sweeps)
    {
        return Remark("The assumptions let these move only with other variables", Names(sweep => sweep.IsPinned))
            .Add(Remark("No change was seen along", Names(sweep => !sweep.IsPinned && sweep.IsFlat)))
            .Add(Remark("Beyond MaxSweeps, and with less effect", Names(sweep => !sweep.IsPinned && !sweep.IsFlat)));

        IEnumerable<string> Names(Func<Sweep, bool> condition) => sweeps.Where(condition).Select(sweep => sweep.Coordinate.Name);
    }

    private static Html UnplottedOutputs(ProblemInfo info, IEnumerable<WorstCase> worstCases)
    {
        var free = Coordinate.FreeByVariable(info.UncertainVariables);
        var namesByUncertainty = worstCases.ToLookup(IsUncertain, worst => worst.Name);
        return Remark("Not plotted, being the same in every scenario", namesByUncertainty[false])
            .Add(Remark("Outputs that the report's limits left out", namesByUncertainty[true]));

        bool IsUncertain(WorstCase worst) => free.Any(variable => worst.Output.DependsOn(variable.Key));
    }

    private static Html Remark(string heading, IEnumerable<string> names)
        => Parts.Lead(names.Any() ? $"{heading}: {Wording.List([.. names], MaxListedNames)}." : null);

    private static bool HasExcludedValues(Sweep sweep)
        => SweepChart.Gaps(sweep.Coordinate.Domain).Any() || sweep.Robust.Samples.ContainsValue(null);

    private static Html Legend(Study study)
    {
        var sweeps = study.Sweeps.FindAll(sweep => sweep.IsPlotted);
        (bool IsShown, string Symbol, string Meaning)[] keys =
        [
            (sweeps.Count > 0, "line robust", "This design, and its worst case"),
            (sweeps.Exists(sweep => sweep.Nominal is not null), "line nominal", "Nominal design, and its worst case"),
            (sweeps.Exists(sweep => sweep.Output >= study.Info.ObjectiveCount), "limit", "Limit"),
            (sweeps.Exists(HasExcludedValues), "excluded", "Outside the allowed scenarios"),
            (sweeps.Exists(sweep => !sweep.Robust.Values.All(Scale.CanShow)), "undefined", "Undefined or infinite"),
        ];
        var shown = Html.Each(keys.Where(key => key.IsShown), key => Parts.Key(key.Symbol, key.Meaning));
        return Html.Of($"""<p class="legend">{shown}</p>""");
    }
}
