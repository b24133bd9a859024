using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>Each output against each uncertain variable, through its worst case.</summary>
internal static class SweepSection
{
    public static Html? Of(Study study)
    {
        if (!study.IsUncertain || study.Options.MaxSweeps == 0)
        {
            return null;
        }

        var (worstCases, places) = (study.Design.WorstCases, Place.Of(study.Info.UncertainVariables));
        var groups = study.Sweeps.GroupBy(sweep => sweep.Output).ToList();
        var html = Parts.Lead(groups.Count == 0 ? null : "Each plot moves one uncertain variable, and holds the others at that design's worst case for the output. The variables that matter most come first.");
        html.Add($"{Legend(study)}{Parts.Notes(study.SweepNote is { } note ? [note] : [])}");
        html.Add(Parts.Fold(groups, 6, "output", some => Html.Of($"""<div class="outputs">{Html.Each(some, group => Output(worstCases[group.Key], [.. group], groups.Count))}</div>"""), int.MaxValue));

        var others = worstCases.Index().ExceptBy(groups.Select(group => group.Key), entry => entry.Index)
            .ToLookup(entry => places.Any(place => place.IsFree && place.IsReadBy(entry.Item.Output)), entry => entry.Item.Name);
        return html.Add($"{Remark("Not plotted, being the same in every scenario", others[false])}{Remark("Outputs that the report's limits left out", others[true])}");
    }

    private static Html Output(WorstCase worst, List<Sweep> sweeps, int outputs)
    {
        var plotted = sweeps.Where(sweep => sweep.IsPlotted && !sweep.IsPinned).OrderByDescending(sweep => sweep.Robust.Swing).ToList();
        var rest = sweeps.Except(plotted).ToLookup(sweep => sweep.IsPinned ? 0 : sweep.IsFlat ? 1 : 2, sweep => sweep.Place.Name);
        bool isAlone = outputs == 1 && plotted.Count <= 2;
        var plots = Parts.Fold(plotted, outputs > 2 ? 3 : 6, "plot", some => Parts.Plots(some.Select(sweep => new Figure(SweepChart.Of(sweep, worst.Output), Caption(sweep))), isAlone), int.MaxValue);
        return Html.Of($"""
            <div class="output span{(isAlone ? 3 : Math.Clamp(plotted.Count, 1, 3))}"><h3>{worst.Name} <small>worst {Wording.Number(worst.Value, worst.Output.Unit)}</small></h3>{plots}
            {Remark("The assumptions let these move only with other variables", rest[0])}{Remark("No change was seen along", rest[1])}{Remark("Beyond MaxSweeps, and with less effect", rest[2])}</div>
            """);
    }

    private static string Caption(Sweep sweep) => $"Worst at {sweep.Place.Name} = {sweep.Place.Text(sweep.Robust.Worst.At)}";

    private static Html Remark(string heading, IEnumerable<string> names) => Parts.Lead(names.Any() ? $"{heading}: {Wording.List([.. names], 5)}." : null);

    private static Html Legend(Study study)
    {
        var sweeps = study.Sweeps.FindAll(sweep => sweep.IsPlotted);
        (bool IsShown, string Symbol, string Meaning)[] keys =
        [
            (sweeps.Count > 0, "line robust", "This design, and its worst case"),
            (sweeps.Exists(sweep => sweep.Nominal is not null), "line nominal", "Nominal design, and its worst case"),
            (sweeps.Exists(sweep => sweep.Output >= study.Info.ObjectiveCount), "limit", "Limit"),
            (sweeps.Exists(sweep => SweepChart.Gaps(sweep.Place.Domain).Any() || sweep.Robust.Samples.ContainsValue(null)), "excluded", "Outside the allowed scenarios"),
            (sweeps.Exists(sweep => !sweep.Robust.Values.All(Scale.CanShow)), "undefined", "Undefined or infinite"),
        ];
        return Html.Of($"""<p class="legend">{Html.Each(keys.Where(key => key.IsShown), key => Parts.Key(key.Symbol, key.Meaning))}</p>""");
    }
}
