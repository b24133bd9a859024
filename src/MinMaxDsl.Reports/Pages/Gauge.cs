using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>One value as a mark on a track that shows its allowed values, perhaps beside the nominal design's value.</summary>
internal static class Gauge
{
    // Empirical: more would run together.
    private const int MaxSegments = 40;

    public static Html Of(Coordinate coordinate, double value, double? nominal)
    {
        var domain = coordinate.Domain;
        var heading = Html.Of($"<span>{coordinate.Name}</span><b>{coordinate.Text(value)}</b>");
        var track = Html.Each(Segments(domain), segment => Segment(Percent(domain, segment.Lower), Percent(domain, segment.Upper)));
        if (nominal is { } nominalValue)
        {
            heading.Add($"<em>{coordinate.Text(nominalValue)}</em>");
            track.Add($"""<u class="nominal" style="left:{Percent(domain, nominalValue)}%"></u>""");
        }

        track.Add($"""<u style="left:{Percent(domain, value)}%"></u>""");
        string lower = coordinate.TextWithoutUnit(domain.Lower);
        string upper = coordinate.TextWithoutUnit(domain.Upper);
        string remark = Remark(coordinate, value, isCompared: nominal is not null);
        var footing = Html.Of($"<span>{lower}</span><span>{remark}</span><span>{upper}</span>");
        return Html.Of($"""
            <div class="gauge"><p>{heading}</p><div class="track">{track}</div><small>{footing}</small></div>

            """);
    }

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

    private static string Remark(Coordinate coordinate, double value, bool isCompared) => coordinate.Domain switch
    {
        _ when !coordinate.IsFree => "fixed",
        _ when isCompared || coordinate.Variable.Labels is not null => "",
        { Lower: var lower } when value == lower => "at lower bound",
        { Upper: var upper } when value == upper => "at upper bound",
        _ => coordinate.Domain.IsWide ? "log scale" : "",
    };
}
