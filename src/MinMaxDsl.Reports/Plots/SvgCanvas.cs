using MinMaxDsl.Reports.Pages;
using MinMaxDsl.Reports.Terms;
using OxyPlot;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Plots;

/// <summary>Draws OxyPlot's shapes as SVG that can share a page. OxyPlot's own exporter gives every plot the same clip-path ids.</summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    public const int FontSize = 12;

    // Stands in for a brace, after which OxyPlot would set a subscript or superscript. Printable text never has it.
    private const char Brace = '\uFFFF';

    // Browsers drop a path whose coordinates are huge.
    private const double MaxCoordinate = 1e5;

    // Empirical, in pixels and in ems.
    private const int MinLetterWidth = 3;
    private const double MinDashGap = 3;
    private const double LineHeight = 1.15;

    public Html Content { get; } = new();

    /// <summary>Text that fits a width, and that OxyPlot will pass on as it is.</summary>
    public static string Fitted(string text, int pixels)
    {
        string printable = Wording.Printable(text);
        string fitted = printable;
        int letters = Math.Min(printable.Length, pixels / MinLetterWidth);
        while (letters > 1 && FontSize * Ems(fitted) > pixels)
        {
            fitted = Wording.Shortened(printable, letters);
            letters--;
        }

        return fitted.Replace('{', Brace);
    }

    public static string Paint(OxyColor colour) => colour.IsVisible() ? Invariant($"#{colour.R:x2}{colour.G:x2}{colour.B:x2}") : "none";

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
        => DrawPath(Path(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        var segments = points.Chunk(2).Where(ends => ends[0].DistanceTo(ends[^1]) > 0);
        DrawPath(string.Concat(segments.Select(Path)), OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
        => DrawPath(Path(points) + "Z", fill, stroke, thickness, dashArray);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        var outline = Stroke(stroke, thickness);
        Content.Add($"""<circle cx="{rect.Center.X}" cy="{rect.Center.Y}" r="{rect.Width / 2}" fill="{Paint(fill)}"{outline}/>""");
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        string anchor = halign switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        double baselineEms = valign switch
        {
            VerticalAlignment.Top => 0.85,
            VerticalAlignment.Middle => 0.35,
            _ => -0.2,
        };
        double baseline = p.Y + (fontSize * baselineEms);
        var rotation = rotate == 0 ? null : Html.Of($" transform=\"rotate({rotate} {p.X} {p.Y})\"");
        Content.Add($"""<text x="{p.X}" y="{baseline}" text-anchor="{anchor}"{rotation}>{text.Replace(Brace, '{')}</text>""");
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight)
        => string.IsNullOrEmpty(text) ? OxySize.Empty : new(fontSize * Ems(text), LineHeight * fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        double x = clippingRectangle.Left, y = clippingRectangle.Top;
        double width = clippingRectangle.Width, height = clippingRectangle.Height;
        Content.Add($"""<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">""");
    }

    protected override void ResetClip() => Content.Add($"</svg>");

    // The reader's browser chooses the font, so widths can only be estimated. These are near Helvetica's.
    private static double Ems(string text) => text.Sum(letter => letter switch
    {
        'W' or 'M' or 'm' or '@' or '%' or >= '\u2000' => 1,
        '.' or ',' or ' ' or '(' or ')' or '[' or ']' or '/' or 'f' or 'i' or 'j' or 'l' or 'r' or 't' => 0.32,
        _ => letter is 'w' or > '~' || char.IsUpper(letter) ? 0.74 : 0.56,
    });

    private static string Path(IEnumerable<ScreenPoint> points)
        => "M" + string.Join(' ', points.Select(point => Invariant($"{Clamp(point.X):0.#},{Clamp(point.Y):0.#}")));

    private static double Clamp(double coordinate) => Math.Clamp(coordinate, -MaxCoordinate, MaxCoordinate);

    private static Html? Stroke(OxyColor colour, double thickness)
        => thickness > 0 && colour.IsVisible() ? Html.Of($" stroke=\"{Paint(colour)}\" stroke-width=\"{thickness}\"") : null;

    private static Html? DashPattern(double[]? dashes, double thickness) => dashes is [var dash, var gap, ..]
        ? Html.Of($" stroke-dasharray=\"{dash * thickness} {Math.Max(gap * thickness, MinDashGap)}\"")
        : null;

    private void DrawPath(string path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        bool hasPoints = path.Length > "MZ".Length;
        if (hasPoints)
        {
            Content.Add($"""<path d="{path}" fill="{Paint(fill)}"{Stroke(stroke, thickness)}{DashPattern(dashes, thickness)}/>""");
        }
    }
}
