using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The pieces that sections share.</summary>
internal static class Parts
{
    // More than this makes a browser slow, and nobody reads it.
    public const int MostRows = 1000;

    public static Html Lead(string? text) => text is null ? new() : Html.Of($"""<p class="lead">{text}</p>""");

    public static Html Notes(IEnumerable<string> notes, string kind = "note") => Html.Each(notes, note => Html.Of($"""<p class="{kind}">{note}</p>"""));

    public static Html Badge(string text, string kind) => Html.Of($"""<span class="badge {kind}">{text}</span>""");

    public static Html Key(string symbol, string meaning) => Html.Of($"""<span class="key"><i class="{symbol}"></i>{meaning}</span>""");

    public static Html Folded(string summary, Html content) => Html.Of($"<details><summary>{summary}</summary>{content}</details>");

    /// <summary>The first few items in the open, and the rest a click away.</summary>
    public static Html Fold<T>(IReadOnlyList<T> items, int open, string noun, Func<IEnumerable<T>, Html> write, int most = MostRows)
    {
        if (items.Count <= open + (open / 3))
        {
            return write(items);
        }

        var rest = write(items.Take(most).Skip(open)).Add(Omitted(items.Count - most, noun));
        return write(items.Take(open)).Add(Folded(Wording.Count(items.Count - open, "more " + noun), rest));
    }

    public static Html Omitted(int count, string noun) => Lead(count > 0 ? $"Left out: {Wording.Count(count, noun)}. WriteCsv and WriteJson save every value." : null);

    /// <summary>A grid of plots. One or two that have the page's width to themselves are also drawn wide, since scaling would blow up their text.</summary>
    public static Html Plots(IEnumerable<Figure> figures, bool mayWiden = true)
    {
        Figure[] all = [.. figures];
        bool isWide = mayWiden && all.Length is 1 or 2;
        var cells = Html.Each(all, figure => Html.Of($"<figure><figcaption>{figure.Caption}</figcaption>{figure.Chart.ToSvg()}{(isWide ? figure.Chart.ToSvg(1050 / all.Length, all.Length == 1 ? 340 : 290) : null)}</figure>\n"));
        return Html.Of($"""<div class="plots{(isWide ? " wide" : "")}">{cells}</div>""");
    }

    /// <summary>A table whose rows turn into labelled lists on a narrow screen. The first cell of a row names it.</summary>
    public static Html Table(string[] headings, IEnumerable<Html?[]> rows)
    {
        var body = Html.Each(rows, row => Html.Of($"""<tr><th scope="row">{row[0]}</th>{Html.Each(row.Index().Skip(1), cell => Html.Of($"""<td data-label="{headings[cell.Index]}">{cell.Item}</td>"""))}</tr>"""));
        return Html.Of($"""<table class="stack"><thead><tr>{Html.Each(headings, heading => Html.Of($"<th>{heading}</th>"))}</tr></thead><tbody>{body}</tbody></table>""");
    }

    public static Html Text(string text) => Html.Of($"<span>{text}</span>");

    /// <summary>Names and values, folded away if there are many.</summary>
    public static Html Values(IReadOnlyList<Place> places, double[] point)
    {
        var list = Html.Of($"""<span class="values">{Html.Each(places.Take(MostRows), place => Html.Of($"<span>{place.Name} = {place.Text(point[place.Index])}</span> "))}</span>""");
        return places.Count <= 6 ? list : Folded(Wording.Count(places.Count, "value"), list.Add(Omitted(places.Count - MostRows, "value")));
    }
}
