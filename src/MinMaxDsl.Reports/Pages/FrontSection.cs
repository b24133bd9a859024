using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The trade-off between each pair of objectives, how the design changes along it, and a table of the designs.</summary>
internal static class FrontSection
{
    private const int MostColumns = 200, MostCells = 40_000, MostPlots = 60;

    public static Html? Of(Study study)
    {
        if (study.Outcome.Front is not { } front)
        {
            return null;
        }

        var (points, info, places) = (front.Points, study.Info, Place.Of(study.Info.DesignVariables));
        double[][] designs = [.. points.Select(point => point.DesignVector)];
        var pairs = (from second in Enumerable.Range(0, info.ObjectiveCount) from first in Enumerable.Range(0, second) select (First: first, Second: second)).ToList();
        var moving = places.Select(place => (Place: place, Travel: place.Domain.Fraction(designs.Max(design => design[place.Index])) - place.Domain.Fraction(designs.Min(design => design[place.Index]))))
            .Where(entry => entry.Travel > 1e-6).OrderByDescending(entry => entry.Travel).Select(entry => entry.Place).ToList();
        string chosen = Invariant($"Design {study.Point}{(points.Count > 2 && points[study.Point] == front.Knee() ? ", the knee" : "")}, shown in detail below");

        var html = Parts.Lead("No design here is beaten in every objective by another. Each objective is taken in its own worst scenario.");
        html.Add($"""<p class="legend">{Parts.Key("dot faint", "Designs on the front")}{Parts.Key("dot robust", chosen)}</p>""");
        html.Add(Parts.Fold(pairs, 9, "pair", some => Parts.Plots(some.Select(Pair)), MostPlots));
        if (moving.Count > 0)
        {
            html.Add($"<h3>How the design changes along the front</h3>{Parts.Fold(moving, 6, "variable", some => Parts.Plots(some.Select(Along)), MostPlots)}");
        }

        return html.Add($"<h3>The designs</h3>{Table(study, places, designs)}");

        Figure Pair((int First, int Second) pair)
        {
            var values = points.Select(point => point.Objectives[pair.Second].Value).ToArray();
            return new(Scatter(pair.First, Scale.Over(info.Outputs[pair.Second].Title, values), values), $"{Goal(pair.Second)} against {Goal(pair.First)}");
        }

        Figure Along(Place place)
        {
            double[] values = Array.ConvertAll(designs, design => design[place.Index]);
            return new(Scatter(0, place.Variable.Labels is null ? Scale.Over(place.Title, values) with { IsInteger = place.Domain.IsInteger } : Scale.Of(place), values), place.Name);
        }

        string Goal(int objective) => $"{info.Outputs[objective].Name} ({(info.Outputs[objective].Maximize ? "higher" : "lower")} is better)";

        Chart Scatter(int objective, Scale y, double[] values)
        {
            var dots = points.Zip(values, (point, value) => (X: point.Objectives[objective].Value, Y: value)).ToList();
            var chart = new Chart(Scale.Over(info.Outputs[objective].Title, dots.Select(dot => dot.X)), y);
            chart.Dots(dots.Where((_, index) => index % (1 + (dots.Count / (Parts.MostRows + 1))) == 0), Palette.Faint, dots.Count > 40 ? 2.2 : 3);
            chart.Dots([dots[study.Point]], Palette.Robust, 5.5);
            return chart;
        }
    }

    private static Html Table(Study study, Place[] places, double[][] designs)
    {
        var (points, shown) = (study.Outcome.Points, places[..Math.Min(places.Length, MostColumns)]);
        int stride = 1 + ((points.Count - 1) / Math.Min(Parts.MostRows, MostCells / (shown.Length + 1)));
        var rows = Enumerable.Range(0, points.Count).Where(index => index % stride == 0 || index == study.Point || index == points.Count - 1).ToList();
        var headings = study.Design.Objectives.Select(objective => objective.Output.Title).Concat(shown.Select(place => place.Title));
        return Html.Of($"""
            <div class="scroll" tabindex="0"><table><thead><tr><th>#</th>{Html.Each(headings, heading => Html.Of($"<th>{heading}</th>"))}</tr></thead><tbody>{Html.Each(rows, Row)}</tbody></table></div>
            {Parts.Omitted(points.Count - rows.Count, "design")}{Parts.Omitted(places.Length - shown.Length, "variable")}
            """);

        Html Row(int index)
        {
            var objectives = Html.Each(points[index].Objectives, objective => Html.Of($"<td><b>{Wording.Number(objective.Value)}</b></td>"));
            var values = Html.Each(shown, place => Html.Of($"<td>{place.Bare(designs[index][place.Index])}</td>"));
            return Html.Of($"<tr class=\"{(index == study.Point ? "chosen" : "")}\"><th>{index} {(points[index].IsFeasible ? null : Parts.Badge("infeasible", "bad"))}</th>{objectives}{values}</tr>\n");
        }
    }
}
