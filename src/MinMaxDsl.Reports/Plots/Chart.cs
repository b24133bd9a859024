using System.Globalization;
using MinMaxDsl.Reports.Pages;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MinMaxDsl.Reports.Plots;

/// <summary>A plot in the report's one style. Its usual size fits a phone unscaled.</summary>
internal sealed class Chart
{
    private readonly PlotModel model = new() { Culture = CultureInfo.InvariantCulture, TextColor = Palette.Text, PlotAreaBorderThickness = new(0), Padding = new(4, 6, 14, 4) };
    private readonly Scale x, y;

    public Chart(Scale x, Scale y)
    {
        (this.x, this.y) = (x, y);
        model.Legends.Add(new Legend { LegendPosition = LegendPosition.RightTop, LegendLineSpacing = 5, LegendSymbolLength = 24, LegendBackground = OxyColors.White });
    }

    /// <summary>Joins some points, with a gap at each that is not a number.</summary>
    public void Line(IEnumerable<(double X, double Y)> points, OxyColor colour, bool isDashed = false, double thickness = 2, string? legend = null)
    {
        var line = new LineSeries { Color = colour, StrokeThickness = thickness, Dashes = isDashed ? [3, 2] : null, Title = legend, MinimumSegmentLength = 1 };
        line.Points.AddRange(points.Select(point => new DataPoint(x.Position(point.X), y.Position(point.Y))));
        model.Series.Add(line);
    }

    public void Dots(IEnumerable<(double X, double Y)> points, OxyColor colour, double size, MarkerType shape = MarkerType.Circle, string? legend = null)
    {
        var dots = new ScatterSeries { MarkerType = shape, MarkerSize = size, MarkerFill = colour, MarkerStroke = OxyColors.White, MarkerStrokeThickness = size > 4 ? 1.2 : 0, Title = legend };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(x.Position(point.X), y.Position(point.Y))));
        model.Series.Add(dots);
    }

    public void Level(double value, OxyColor colour) => Rule(new() { Type = LineAnnotationType.Horizontal, Y = y.Position(value), Color = colour });

    public void Upright(double value, OxyColor colour) => Rule(new() { Type = LineAnnotationType.Vertical, X = x.Position(value), Color = colour });

    public void Band(double from, double to, OxyColor colour)
    {
        double half = from == to && x.IsInteger && !x.IsLogarithmic ? 0.3 : 0;
        model.Annotations.Add(new RectangleAnnotation { MinimumX = x.Position(from) - half, MaximumX = x.Position(to) + half, Fill = colour, Stroke = colour, StrokeThickness = 1, Layer = AnnotationLayer.BelowAxes });
    }

    public Html ToSvg(int width = 350, int height = 235)
    {
        model.Axes.Clear();
        model.Axes.Add(x.ToAxis(AxisPosition.Bottom, width));
        model.Axes.Add(y.ToAxis(AxisPosition.Left, height));
        var (canvas, plot) = (new SvgCanvas(), (IPlotModel)model);
        plot.Update(updateData: true);
        plot.Render(canvas, new(0, 0, width, height));
        return model.GetLastPlotException() is { } fault ? throw new InvalidOperationException($"The plot of {y.Title} against {x.Title} could not be drawn.", fault) : new Html()
            .Add($"""<svg xmlns="http://www.w3.org/2000/svg" class="plot" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica,Arial,sans-serif" font-size="{SvgCanvas.FontSize}" fill="{SvgCanvas.Paint(Palette.Text)}" stroke-linejoin="round">""")
            .Add($"""<title>{y.Title} against {x.Title}</title><rect width="{width}" height="{height}" fill="#fff"/>{canvas.Content}</svg>""");
    }

    private void Rule(LineAnnotation line)
    {
        (line.LineStyle, line.Layer) = (LineStyle.Dash, AnnotationLayer.BelowSeries);
        if (!double.IsNaN(line.X + line.Y))
        {
            model.Annotations.Add(line);
        }
    }
}
