using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>One value as a mark on a track that shows its allowed values, perhaps beside the nominal design's value.</summary>
internal static class Gauge
{
    // Empirical: more would run together.
    private const int MaxSegments = 40;

    public static Html Of(Coordinate coordinate, double value, double? nominal)
    {
        var domain = coordinate.Domain.Around(value, nominal ?? value);
        var heading = Html.Of($"<span>{coordinate.Name}</span><b>{coordinate.Text(value)}</b>");
        var track = Html.Each(Segments(domain), segment => Segment(Percent(domain, segment.Lower), Percent(domain, segment.Upper)));
        if (nominal is { } nominalValue)
        {
            heading.Add($"<em>{coordinate.Text(nominalValue)}</em>");
            track.Add($"""<u class="nominal" style="left:{Percent(domain, nominalValue)}%"></u>""");
        }

        track.Add($"""<u style="left:{Percent(domain, value)}%"></u>""");
        string lower = BoundText(coordinate, coordinate.Domain.LowerBound);
        string upper = BoundText(coordinate, coordinate.Domain.UpperBound);
        string remark = Remark(coordinate, domain, value, isCompared: nominal is not null);
        var footing = Html.Of($"<span>{lower}</span><span>{remark}</span><span>{upper}</span>");
        return Html.Of($"""
            <div class="gauge"><p>{heading}</p><div class="track">{track}</div><small>{footing}</small></div>

            """);
    }

    private static string BoundText(Coordinate coordinate, double? bound)
        => bound is { } end ? coordinate.TextWithoutUnit(end) : "no bound";

    private static IEnumerable<(double Lower, double Upper)> Segments(Domain domain)
    {
        if (domain.Members(MaxSegments) is { } members)
        {
            return members.Select(member => (member, member));
        }

        return domain.Intervals.Count <= MaxSegments ? domain.Intervals : [(domain.Lower, domain.Upper)];
    }

    private static Html Segment(double left, double right) => Html.Of($"""<i style="left:{left}%;width:{right - left}%"></i>""");

    private static double Percent(Domain domain, double value)
    {
        double fraction = domain.IsWide
            ? (Math.Log(value) - Math.Log(domain.Lower)) / (Math.Log(domain.Upper) - Math.Log(domain.Lower))
            : domain.Fraction(value);
        return 100 * fraction;
    }

    private static string Remark(Coordinate coordinate, Domain drawn, double value, bool isCompared) => coordinate switch
    {
        _ when !coordinate.IsFree => "fixed",
        _ when isCompared || coordinate.Variable.Labels is not null => "",
        _ when value == coordinate.Domain.LowerBound => "at lower bound",
        _ when value == coordinate.Domain.UpperBound => "at upper bound",
        _ => drawn.IsWide ? "log scale" : "",
    };
}
