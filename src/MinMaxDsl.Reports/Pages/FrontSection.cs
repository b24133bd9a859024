using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The trade-off between each pair of objectives, how the design changes along it, and a table of the designs.</summary>
internal static class FrontSection
{
    // Empirical, for legibility and for a page of modest size.
    private const int MaxColumns = 200;
    private const int MaxCells = 40_000;
    private const int MaxPlots = 60;
    private const int OpenTradeOffs = 9;
    private const int OpenVariables = 6;
    private const int MaxLargeMarkers = 40;
    private const double SmallMarkerSize = 2.2;
    private const double LargeMarkerSize = 3;
    private const double ChosenMarkerSize = 5.5;

    // A variable that covers no more than this fraction of its range counts as constant along the front. Empirical.
    private const double MinVariation = 1e-6;

    public static Html? Of(Study study)
    {
        if (study.Outcome.Front is not { } front)
        {
            return null;
        }

        bool isKnee = front.Points.Count > 2 && front.Points[study.Point] == front.Knee();
        string chosen = Invariant($"Design {study.Point}{(isKnee ? ", the knee" : "")}, shown in detail below");
        var html = Parts.Lead("No design here is beaten in every objective by another. Each objective is taken in its own worst scenario.");
        html.Add($"""<p class="legend">{Parts.Key("dot faint", "Designs on the front")}{Parts.Key("dot robust", chosen)}</p>""");
        html.Add(TradeOffPlots(study));

        var coordinates = Coordinate.Of(study.Info.DesignVariables);
        double[][] designs = [.. front.Points.Select(point => point.DesignVector)];
        var varying = ByVariation(coordinates, designs);
        if (varying.Count > 0)
        {
            html.Add($"<h3>How the design changes along the front</h3>{VariablePlots(study, varying, designs)}");
        }

        return html.Add($"<h3>The designs</h3>{Table(study, coordinates, designs)}");
    }

    private static Html TradeOffPlots(Study study)
    {
        var outputs = study.Info.Outputs;
        var pairs =
            from second in Enumerable.Range(0, study.Info.ObjectiveCount)
            from first in Enumerable.Range(0, second)
            select (First: first, Second: second);
        return Parts.Fold(pairs.ToList(), OpenTradeOffs, "pair", some => Parts.Plots(some.Select(Plot)), MaxPlots);

        Figure Plot((int First, int Second) pair)
        {
            double[] values = [.. study.Outcome.Points.Select(point => point.Objectives[pair.Second].Value)];
            var chart = Scatter(study, pair.First, Scale.Over(outputs[pair.Second].Title, values), values);
            return new(chart, $"{Goal(outputs[pair.Second])} against {Goal(outputs[pair.First])}");
        }

        static string Goal(OutputInfo objective) => $"{objective.Name} ({(objective.Maximize ? "higher" : "lower")} is better)";
    }

    /// <summary>The coordinates that change along the front, from the one that covers most of its range.</summary>
    private static List<Coordinate> ByVariation(Coordinate[] coordinates, double[][] designs)
    {
        return [.. coordinates.Where(coordinate => Variation(coordinate) > MinVariation).OrderByDescending(Variation)];

        double Variation(Coordinate coordinate)
        {
            double max = designs.Max(design => design[coordinate.Index]);
            double min = designs.Min(design => design[coordinate.Index]);
            var domain = coordinate.Domain.Around(min, max);
            return domain.Fraction(max) - domain.Fraction(min);
        }
    }

    private static Html VariablePlots(Study study, List<Coordinate> coordinates, double[][] designs)
    {
        return Parts.Fold(coordinates, OpenVariables, "variable", some => Parts.Plots(some.Select(Plot)), MaxPlots);

        Figure Plot(Coordinate coordinate)
        {
            double[] values = Array.ConvertAll(designs, design => design[coordinate.Index]);
            var scale = coordinate.Variable.Labels is null
                ? Scale.Over(coordinate.Title, values) with { IsInteger = coordinate.Domain.IsInteger }
                : Scale.Of(coordinate);
            return new(Scatter(study, 0, scale, values), coordinate.Name);
        }
    }

    /// <summary>One value for each design, against an objective.</summary>
    private static Chart Scatter(Study study, int objective, Scale y, double[] values)
    {
        var dots = study.Outcome.Points.Zip(values, (point, value) => (X: point.Objectives[objective].Value, Y: value)).ToList();
        var chart = new Chart(Scale.Over(study.Info.Outputs[objective].Title, dots.Select(dot => dot.X)), y);
        int stride = Parts.PlotStride(dots.Count);
        double markerSize = dots.Count > MaxLargeMarkers ? SmallMarkerSize : LargeMarkerSize;
        chart.Dots(dots.Where((_, index) => index % stride == 0), Palette.Faint, markerSize);
        chart.Dots([dots[study.Point]], Palette.Robust, ChosenMarkerSize);
        return chart;
    }

    private static Html Table(Study study, Coordinate[] coordinates, double[][] designs)
    {
        var points = study.Outcome.Points;
        var columns = coordinates[..Math.Min(coordinates.Length, MaxColumns)];
        int maxRows = Math.Min(Parts.MaxRows, MaxCells / (columns.Length + 1));
        int last = points.Count - 1;
        int stride = 1 + (last / maxRows);
        var rows = Enumerable.Range(0, points.Count).Where(index => index % stride == 0 || index == study.Point || index == last).ToList();
        var titles = study.Design.Objectives.Select(objective => objective.Output.Title).Concat(columns.Select(column => column.Title));
        var head = Html.Of($"<thead><tr><th>#</th>{Parts.HeaderCells(titles)}</tr></thead>");
        return Html.Of($"""
            <div class="scroll" tabindex="0"><table>{head}<tbody>{Html.Each(rows, Row)}</tbody></table></div>
            {Parts.Omitted(points.Count - rows.Count, "design")}{Parts.Omitted(coordinates.Length - columns.Length, "variable")}
            """);

        Html Row(int index)
        {
            var point = points[index];
            string style = index == study.Point ? "chosen" : "";
            var badge = point.IsFeasible ? null : Parts.Badge("infeasible", "bad");
            var objectives = Html.Each(point.Objectives, objective => Html.Of($"<td><b>{Wording.Number(objective.Value)}</b></td>"));
            var values = Html.Each(columns, column => Html.Of($"<td>{column.TextWithoutUnit(designs[index][column.Index])}</td>"));
            return Html.Of($"<tr class=\"{style}\"><th>{index} {badge}</th>{objectives}{values}</tr>\n");
        }
    }
}
