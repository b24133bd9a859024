using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>The pieces that sections share.</summary>
internal static class Parts
{
    // More than this makes a browser slow, and nobody reads it.
    public const int MaxRows = 1000;

    // Empirical, for legibility. Sizes are in pixels.
    private const int MaxOpenValues = 6;
    private const int PageWidth = 1050;
    private const int FullWidthPlotHeight = 340;
    private const int HalfWidthPlotHeight = 290;

    /// <summary>A plot of so many points shows one in this many.</summary>
    public static int PlotStride(int points) => 1 + (points / (MaxRows + 1));

    public static Html Lead(string? text) => text is null ? new() : Html.Of($"""<p class="lead">{text}</p>""");

    public static Html Note(string? text, string kind = "note") => text is null ? new() : Html.Of($"""<p class="{kind}">{text}</p>""");

    public static Html Notes(IEnumerable<string> notes, string kind = "note") => Html.Each(notes, note => Note(note, kind));

    public static Html Badge(string text, string kind) => Html.Of($"""<span class="badge {kind}">{text}</span>""");

    public static Html Key(string symbol, string meaning) => Html.Of($"""<span class="key"><i class="{symbol}"></i>{meaning}</span>""");

    public static Html Folded(string summary, Html content) => Html.Of($"<details><summary>{summary}</summary>{content}</details>");

    /// <summary>The first few items in the open, and the rest a click away. Up to a third more are not worth the click.</summary>
    public static Html Fold<T>(IReadOnlyList<T> items, int open, string noun, Func<IEnumerable<T>, Html> write, int max = MaxRows)
    {
        if (items.Count <= open + (open / 3))
        {
            return write(items);
        }

        var rest = write(items.Take(max).Skip(open)).Add(Omitted(items.Count - max, noun));
        return write(items.Take(open)).Add(Folded(Wording.Count(items.Count - open, "more " + noun), rest));
    }

    public static Html Omitted(int count, string noun)
        => Lead(count > 0 ? $"Left out: {Wording.Count(count, noun)}. WriteCsv and WriteJson save every value." : null);

    /// <summary>
    /// A grid of plots. One or two that have the page's width to themselves are also drawn wide, since scaling would blow up their text.
    /// </summary>
    public static Html Plots(IEnumerable<Figure> figures, bool mayWiden = true)
    {
        Figure[] all = [.. figures];
        bool isWide = mayWiden && all.Length is 1 or 2;
        int wideHeight = all.Length == 1 ? FullWidthPlotHeight : HalfWidthPlotHeight;
        return Html.Of($"""<div class="plots{(isWide ? " wide" : "")}">{Html.Each(all, Cell)}</div>""");

        Html Cell(Figure figure)
        {
            var drawings = figure.Chart.ToSvg();
            if (isWide)
            {
                drawings.Add(figure.Chart.ToSvg(PageWidth / all.Length, wideHeight));
            }

            return Html.Of($"<figure><figcaption>{figure.Caption}</figcaption>{drawings}</figure>\n");
        }
    }

    /// <summary>A table whose rows turn into labelled lists on a narrow screen. The first cell of a row names it.</summary>
    public static Html Table(string[] headings, IEnumerable<Html?[]> rows)
    {
        var body = Html.Each(rows, Row);
        return Html.Of($"""<table class="stack"><thead><tr>{HeaderCells(headings)}</tr></thead><tbody>{body}</tbody></table>""");

        Html Row(Html?[] row)
        {
            var cells = Html.Each(row.Index().Skip(1), cell => Html.Of($"""<td data-label="{headings[cell.Index]}">{cell.Item}</td>"""));
            return Html.Of($"""<tr><th scope="row">{row[0]}</th>{cells}</tr>""");
        }
    }

    public static Html HeaderCells(IEnumerable<string> headings) => Html.Each(headings, heading => Html.Of($"<th>{heading}</th>"));

    public static Html Text(string text) => Html.Of($"<span>{text}</span>");

    /// <summary>Names and values, folded away if there are many.</summary>
    public static Html Values(IReadOnlyList<Coordinate> coordinates, double[] point)
    {
        var list = Html.Of($"""<span class="values">{Html.Each(coordinates.Take(MaxRows), Value)}</span>""");
        if (coordinates.Count <= MaxOpenValues)
        {
            return list;
        }

        return Folded(Wording.Count(coordinates.Count, "value"), list.Add(Omitted(coordinates.Count - MaxRows, "value")));

        Html Value(Coordinate coordinate) => Html.Of($"<span>{coordinate.Name} = {coordinate.Text(point[coordinate.Index])}</span> ");
    }
}
