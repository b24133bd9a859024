using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;
using OxyPlot;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Pages;

/// <summary>A design within its bounds: a gauge for each number, and a profile for each long vector.</summary>
internal static class DesignSection
{
    private const int LongVector = 13, MostSegments = 40;

    public static Html Of(Study study)
    {
        string? lead = study.Info.DesignCount == 0 ? "The problem has no design variables."
            : study.Outcome.Front is null ? "Each value within its allowed range."
            : Invariant($"Design {study.Point} of the front, with each value within its allowed range. The sections that follow are about this design.");
        return Parts.Lead(lead).Add(Values(study.Info, study.Design.DesignVector, null));
    }

    public static Html Values(ProblemInfo info, double[] design, double[]? nominal)
    {
        var places = Place.Of(info.DesignVariables);
        var vectors = places.Where(place => place.Variable.Length >= LongVector).GroupBy(place => place.Variable).ToList();
        var html = Parts.Fold(Array.FindAll(places, place => place.Variable.Length < LongVector), 30, "variable", Gauges);
        html.Add(Parts.Plots(vectors.Select(vector => new Figure(Profile([.. vector], design, nominal), $"{vector.Key.Name}, between its bounds"))));
        return html.Add(Html.Each(vectors, vector => Parts.Folded($"{Wording.Count(vector.Key.Length, "value")} of {vector.Key.Name}", Gauges(vector.Take(Parts.MostRows)).Add(Parts.Omitted(vector.Key.Length - Parts.MostRows, "value")))));

        Html Gauges(IEnumerable<Place> some) => Html.Of($"""<div class="gauges">{Html.Each(some, place => Gauge(place, design[place.Index], nominal?[place.Index]))}</div>""");
    }

    private static Html Gauge(Place place, double value, double? nominal)
    {
        var domain = place.Domain;
        var segments = domain.Members(MostSegments)?.Select(member => (Lower: member, Upper: member)) ?? (domain.Intervals.Count <= MostSegments ? domain.Intervals : [(domain.Lower, domain.Upper)]);
        var track = Html.Each(segments, segment => Html.Of($"""<i style="left:{At(segment.Lower)}%;width:{At(segment.Upper) - At(segment.Lower)}%"></i>"""));
        var (figure, mark) = nominal is { } other ? (Html.Of($"<em>{place.Text(other)}</em>"), Html.Of($"""<u class="nominal" style="left:{At(other)}%"></u>""")) : (null, null);
        string remark = !place.IsFree ? "fixed" : nominal is not null || place.Variable.Labels is not null ? "" : value == domain.Lower ? "at lower bound" : value == domain.Upper ? "at upper bound" : domain.IsWide ? "log scale" : "";
        return Html.Of($"""
            <div class="gauge"><p><span>{place.Name}</span><b>{place.Text(value)}</b>{figure}</p><div class="track">{track}{mark}<u style="left:{At(value)}%"></u></div><small><span>{place.Bare(domain.Lower)}</span><span>{remark}</span><span>{place.Bare(domain.Upper)}</span></small></div>

            """);

        double At(double x) => 100 * (domain.IsWide ? (Math.Log(x) - Math.Log(domain.Lower)) / (Math.Log(domain.Upper) - Math.Log(domain.Lower)) : domain.Fraction(x));
    }

    private static Chart Profile(Place[] elements, double[] design, double[]? nominal)
    {
        var variable = elements[0].Variable;
        var shown = elements.Index().Where(element => element.Index % (1 + (elements.Length / (Parts.MostRows + 1))) == 0).ToList();
        var values = variable.Labels is null ? Scale.Over(Wording.Title(variable.Name, variable.Unit), elements.SelectMany(place => new[] { place.Domain.Lower, place.Domain.Upper })) : Scale.Of(elements[0] with { Name = variable.Name });
        var chart = new Chart(new(shown.Count < elements.Length ? Invariant($"Index (one in {shown[1].Index} is shown)") : "Index", 0, elements.Length - 1) { IsInteger = true }, values);
        chart.Line(shown.Select(element => ((double)element.Index, element.Item.Domain.Lower)), Palette.Axis, isDashed: true, thickness: 1);
        chart.Line(shown.Select(element => ((double)element.Index, element.Item.Domain.Upper)), Palette.Axis, isDashed: true, thickness: 1);
        double size = elements.Length > 60 ? 1.6 : 2.8;
        chart.Dots(nominal is null ? [] : shown.Select(element => ((double)element.Index, nominal[element.Item.Index])), Palette.Nominal, size, MarkerType.Diamond);
        chart.Dots(shown.Select(element => ((double)element.Index, design[element.Item.Index])), Palette.Robust, size);
        return chart;
    }
}
