using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>Each output's worst value, its margin, and the scenario that causes it.</summary>
internal static class WorstCaseSection
{
    public const int OpenRows = 12;

    // Scenarios of all rows together, so that many constraints of many variables still make a small page.
    private const int MostValues = 30_000;

    public static Html Of(Study study)
    {
        var (worstCases, places) = (study.Design.WorstCases, Place.Of(study.Info.UncertainVariables));
        string[] headings = ["Output", study.IsUncertain ? "Worst value" : "Value", "Goal", "Margin", "Worst scenario"];
        int[] columns = [0, 1, 2, .. study.Info.ConstraintCount > 0 ? [3] : Array.Empty<int>(), .. study.IsUncertain ? [4] : Array.Empty<int>()];
        string lead = !study.IsUncertain ? "Nothing in this problem is uncertain, so each output has one value."
            : "Each output in the scenario that is worst for it." + (study.Info.ConstraintCount > 1 ? " Constraints run from the tightest." : "");
        var table = Parts.Fold(study.Design.ByUrgency, OpenRows, "constraint", some => Parts.Table(Pick(headings), some.Select(output => Pick(Row(worstCases[output])))), Math.Clamp(MostValues / (places.Length + 1), 30, Parts.MostRows));
        string[] assumptions = [.. study.Info.Outputs.TakeLast(study.Info.AssumptionCount).Select(assumption => $"{assumption.Name} is {Wording.Limits(assumption)}")];
        return Parts.Lead(lead).Add($"{table}{Parts.Lead(assumptions.Length == 0 ? null : $"A scenario counts only if {Wording.List(assumptions)}.")}");

        T[] Pick<T>(T[] cells) => Array.ConvertAll(columns, column => cells[column]);

        Html?[] Row(WorstCase worst) =>
        [
            Parts.Text(worst.Name),
            Html.Of($"<b>{Wording.Number(worst.Value, worst.Output.Unit)}</b>"),
            Parts.Text(Wording.Limits(worst.Output)),
            Margin(worst),
            Array.FindAll(places, place => place.IsReadBy(worst.Output)) is { Length: > 0 } read ? Parts.Values(read, worst.ScenarioVector) : Html.Of($"""<span class="quiet">the same in all</span>"""),
        ];
    }

    public static Html? Margin(WorstCase worst)
    {
        if (double.IsNaN(worst.Value) || worst.Output.IsObjective)
        {
            return double.IsNaN(worst.Value) ? Parts.Badge("undefined", "bad") : null;
        }

        double room = Outputs.Room(worst);
        string share = worst.Output.NearestLimit(worst.Value) == 0 || Math.Abs(room) is not (>= 0.0005 and < 100) ? "" : Invariant($" ({100 * Math.Abs(room):0.#}%)");
        return !worst.IsSatisfied ? Parts.Badge($"broken by {Wording.Number(-worst.Margin, worst.Output.Unit)}{share}", "bad")
            : worst.Margin < -1e-9 * Math.Abs(worst.Value) ? Parts.Badge($"off by {Wording.Number(-worst.Margin, worst.Output.Unit)}, within tolerance", "tight")
            : room == 0 ? Parts.Badge("met, at the limit", "tight")
            : Parts.Badge(Wording.Number(worst.Margin, worst.Output.Unit) + share, "good");
    }
}
