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
    // Empirical. Sizes are in pixels, and the band around one integer is in the axis's units.
    private const double MaxPlainMarkerSize = 4;
    private const double MarkerOutline = 1.2;
    private const double IntegerBandHalfWidth = 0.3;

    private readonly Scale x, y;
    private readonly PlotModel model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        TextColor = Palette.Text,
        PlotAreaBorderThickness = new(0),
        Padding = new(left: 4, top: 6, right: 14, bottom: 4),
    };

    public Chart(Scale x, Scale y)
    {
        this.x = x;
        this.y = y;
        model.Legends.Add(new Legend
        {
            LegendPosition = LegendPosition.RightTop,
            LegendLineSpacing = 5,
            LegendSymbolLength = 24,
            LegendBackground = OxyColors.White,
        });
    }

    /// <summary>Joins some points, with a gap at each that is not a number.</summary>
    public void Line(
        IEnumerable<(double X, double Y)> points, OxyColor colour, bool isDashed = false, double thickness = 2, string? legend = null)
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            Dashes = isDashed ? [3, 2] : null,
            Title = legend,
            MinimumSegmentLength = 1,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(x.Position(point.X), y.Position(point.Y))));
        model.Series.Add(line);
    }

    public void Dots(
        IEnumerable<(double X, double Y)> points, OxyColor colour, double size, MarkerType shape = MarkerType.Circle, string? legend = null)
    {
        var dots = new ScatterSeries
        {
            MarkerType = shape,
            MarkerSize = size,
            MarkerFill = colour,
            MarkerStroke = OxyColors.White,
            MarkerStrokeThickness = size > MaxPlainMarkerSize ? MarkerOutline : 0,
            Title = legend,
        };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(x.Position(point.X), y.Position(point.Y))));
        model.Series.Add(dots);
    }

    public void HorizontalRule(double value, OxyColor colour)
        => AddRule(new() { Type = LineAnnotationType.Horizontal, Y = y.Position(value), Color = colour });

    public void VerticalRule(double value, OxyColor colour)
        => AddRule(new() { Type = LineAnnotationType.Vertical, X = x.Position(value), Color = colour });

    public void Band(double from, double to, OxyColor colour)
    {
        bool isOneInteger = from == to && x.IsInteger && !x.IsLogarithmic;
        double halfWidth = isOneInteger ? IntegerBandHalfWidth : 0;
        model.Annotations.Add(new RectangleAnnotation
        {
            MinimumX = x.Position(from) - halfWidth,
            MaximumX = x.Position(to) + halfWidth,
            Fill = colour,
            Stroke = colour,
            StrokeThickness = 1,
            Layer = AnnotationLayer.BelowAxes,
        });
    }

    public Html ToSvg(int width = 350, int height = 235)
    {
        var content = Render(width, height);
        var size = Html.Of($"width=\"{width}\" height=\"{height}\"");
        var font = Html.Of($"font-family=\"Helvetica,Arial,sans-serif\" font-size=\"{SvgCanvas.FontSize}\"");
        return new Html()
            .Add($"<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"plot\" {size} viewBox=\"0 0 {width} {height}\" role=\"img\" ")
            .Add($"{font} fill=\"{SvgCanvas.Paint(Palette.Text)}\" stroke-linejoin=\"round\">")
            .Add($"<title>{y.Title} against {x.Title}</title><rect {size} fill=\"#fff\"/>{content}</svg>");
    }

    private Html Render(int width, int height)
    {
        model.Axes.Clear();
        model.Axes.Add(x.ToAxis(AxisPosition.Bottom, width));
        model.Axes.Add(y.ToAxis(AxisPosition.Left, height));
        var canvas = new SvgCanvas();
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, new(0, 0, width, height));
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The plot of {y.Title} against {x.Title} could not be drawn.", fault);
        }

        return canvas.Content;
    }

    private void AddRule(LineAnnotation line)
    {
        line.LineStyle = LineStyle.Dash;
        line.Layer = AnnotationLayer.BelowSeries;
        if (!double.IsNaN(line.X + line.Y))
        {
            model.Annotations.Add(line);
        }
    }
}
