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

    public Html Content { get; } = new();

    /// <summary>Text that fits a width, and that OxyPlot will pass on as it is.</summary>
    public static string Fitted(string text, int pixels)
    {
        string fitted = text = Wording.Printable(text);
        for (int letters = Math.Min(text.Length, pixels / 3); letters > 1 && FontSize * Ems(fitted) > pixels; letters--)
        {
            fitted = Wording.Shortened(text, letters);
        }

        return fitted.Replace('{', Brace);
    }

    public static string Paint(OxyColor colour) => colour.IsVisible() ? Invariant($"#{colour.R:x2}{colour.G:x2}{colour.B:x2}") : "none";

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
        => Shape(Path(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
        => Shape(string.Concat(points.Chunk(2).Where(pair => pair[0].DistanceTo(pair[^1]) > 0).Select(Path)), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
        => Shape(Path(points) + "Z", fill, stroke, thickness, dashArray);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
        => Content.Add($"""<circle cx="{rect.Center.X}" cy="{rect.Center.Y}" r="{rect.Width / 2}" fill="{Paint(fill)}"{Stroke(stroke, thickness)}/>""");

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate, HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        string anchor = halign == HorizontalAlignment.Left ? "start" : halign == HorizontalAlignment.Center ? "middle" : "end";
        double drop = fontSize * (valign == VerticalAlignment.Top ? 0.85 : valign == VerticalAlignment.Middle ? 0.35 : -0.2);
        var turn = rotate == 0 ? null : Html.Of($" transform=\"rotate({rotate} {p.X} {p.Y})\"");
        Content.Add($"""<text x="{p.X}" y="{p.Y + drop}" text-anchor="{anchor}"{turn}>{text.Replace(Brace, '{')}</text>""");
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight)
        => string.IsNullOrEmpty(text) ? OxySize.Empty : new(fontSize * Ems(text), 1.15 * fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (x, y, width, height) = (clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height);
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

    // Browsers drop a path whose coordinates are huge.
    private static string Path(IEnumerable<ScreenPoint> points) => "M" + string.Join(' ', points.Select(point => Invariant($"{Math.Clamp(point.X, -1e5, 1e5):0.#},{Math.Clamp(point.Y, -1e5, 1e5):0.#}")));

    private static Html? Stroke(OxyColor colour, double thickness) => thickness > 0 && colour.IsVisible() ? Html.Of($" stroke=\"{Paint(colour)}\" stroke-width=\"{thickness}\"") : null;

    private void Shape(string path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        var pattern = dashes is [var dash, var gap, ..] ? Html.Of($" stroke-dasharray=\"{dash * thickness} {Math.Max(gap * thickness, 3)}\"") : null;
        if (path.Length > 2)
        {
            Content.Add($"""<path d="{path}" fill="{Paint(fill)}"{Stroke(stroke, thickness)}{pattern}/>""");
        }
    }
}
