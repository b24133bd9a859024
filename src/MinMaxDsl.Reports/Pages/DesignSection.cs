using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using OxyPlot;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>A design within its bounds: a gauge for each number, and a profile for each long vector.</summary>
internal static class DesignSection
{
    // Empirical, for legibility.
    private const int MinProfileLength = 13;
    private const int OpenGauges = 30;
    private const int MaxLargeMarkers = 60;
    private const double SmallMarkerSize = 1.6;
    private const double LargeMarkerSize = 2.8;

    public static Html Of(Study study) => Parts.Lead(Introduction(study)).Add(Values(study.Info, study.Design.DesignVector, null));

    public static Html Values(ProblemInfo info, double[] design, double[]? nominal)
    {
        var coordinates = Coordinate.Of(info.DesignVariables);
        var gauged = Array.FindAll(coordinates, coordinate => coordinate.Variable.Length < MinProfileLength);
        var longVectors = coordinates
            .Where(coordinate => coordinate.Variable.Length >= MinProfileLength)
            .GroupBy(coordinate => coordinate.Variable)
            .ToList();
        return Parts.Fold(gauged, OpenGauges, "variable", Gauges)
            .Add(Parts.Plots(longVectors.Select(ProfileFigure)))
            .Add(Html.Each(longVectors, FoldedGauges));

        Html Gauges(IEnumerable<Coordinate> some)
        {
            var gauges = Html.Each(some, coordinate => Gauge.Of(coordinate, design[coordinate.Index], nominal?[coordinate.Index]));
            return Html.Of($"""<div class="gauges">{gauges}</div>""");
        }

        Figure ProfileFigure(IGrouping<VariableInfo, Coordinate> vector)
        {
            bool lacksBound = vector.Key.Domains.Any(domain => domain.LacksBound);
            return new(Profile([.. vector], design, nominal), vector.Key.Name + (lacksBound ? "" : ", between its bounds"));
        }

        Html FoldedGauges(IGrouping<VariableInfo, Coordinate> vector)
        {
            var content = Gauges(vector.Take(Parts.MaxRows)).Add(Parts.Omitted(vector.Key.Length - Parts.MaxRows, "value"));
            return Parts.Folded($"{Wording.Count(vector.Key.Length, "value")} of {vector.Key.Name}", content);
        }
    }

    private static string Introduction(Study study)
    {
        if (study.Info.DesignCount == 0)
        {
            return "The problem has no design variables.";
        }

        if (study.Outcome.Front is null)
        {
            return "Each value within its allowed range.";
        }

        return Invariant($"Design {study.Point} of the front, with each value within its allowed range. ")
            + "The sections that follow are about this design.";
    }

    private static Chart Profile(Coordinate[] elements, double[] design, double[]? nominal)
    {
        int stride = Parts.PlotStride(elements.Length);
        var shown = elements.Index().Where(element => element.Index % stride == 0).ToList();
        string indexTitle = stride > 1 ? Invariant($"Index (one in {stride} is shown)") : "Index";
        var valueScale = ValueScale(elements, design, nominal ?? design);
        var chart = new Chart(new(indexTitle, 0, elements.Length - 1) { IsInteger = true }, valueScale);
        chart.Line(Series(element => element.Domain.LowerBound ?? double.NaN), Palette.Axis, isDashed: true, thickness: 1);
        chart.Line(Series(element => element.Domain.UpperBound ?? double.NaN), Palette.Axis, isDashed: true, thickness: 1);
        double markerSize = elements.Length > MaxLargeMarkers ? SmallMarkerSize : LargeMarkerSize;
        if (nominal is not null)
        {
            chart.Dots(Series(element => nominal[element.Index]), Palette.Nominal, markerSize, MarkerType.Diamond);
        }

        chart.Dots(Series(element => design[element.Index]), Palette.Robust, markerSize);
        return chart;

        IEnumerable<(double X, double Y)> Series(Func<Coordinate, double> value)
            => shown.Select(element => ((double)element.Index, value(element.Item)));
    }

    private static Scale ValueScale(Coordinate[] elements, double[] design, double[] nominal)
    {
        var variable = elements[0].Variable;
        if (variable.Labels is not null)
        {
            return Scale.Of(elements[0] with { Name = variable.Name });
        }

        return Scale.Over(Wording.Title(variable.Name, variable.Unit), elements.SelectMany(Shown).OfType<double>());

        double?[] Shown(Coordinate element)
            => [element.Domain.LowerBound, element.Domain.UpperBound, design[element.Index], nominal[element.Index]];
    }
}
