using System.Globalization;
using MinMaxDsl.Reports.Terms;
using OxyPlot;
using OxyPlot.Axes;

namespace MinMaxDsl.Reports.Plots;

/// <summary>One axis: its title, and the range that it must cover.</summary>
internal sealed record Scale(string Title, double Min, double Max)
{
    // Beyond this, the arithmetic of a plot overflows.
    private const double MaxMagnitude = 1e150;

    // The other constants are empirical. Padding is a fraction of the range, or of the value where there is no range.
    private const double VerticalPadding = 0.07;
    private const double HorizontalPadding = 0.03;
    private const double ConstantPadding = 0.1;
    private const double MinRelativeRange = 1e-7;
    private const int MaxCategories = 1000;

    // Tick labels.
    private const int MinDigits = 3;
    private const int MaxDigits = 15;
    private const int MaxScientificDigits = 6;
    private const double MinScientificMagnitude = 1e6;
    private const double ZeroTickTolerance = 1e-9;
    private const int VerticalTicks = 8;
    private const int MaxHorizontalTicks = 12;

    // Pixels.
    private const int MinTickSpacing = 45;
    private const int DigitSpacing = 11;
    private const int VerticalTitleInset = 45;
    private const int HorizontalTitleInset = 90;
    private const int VerticalCategoryWidth = 80;
    private const int MinCategoryWidth = 44;
    private const int CategoryInset = 130;

    public bool IsLogarithmic { get; init; }

    public bool IsInteger { get; init; }

    /// <summary>Values that have names and no order. They stand at 0, 1, 2 and so on.</summary>
    private (double Value, string Name)[]? Categories { get; init; }

    public static bool CanShow(double value) => Math.Abs(value) <= MaxMagnitude;

    /// <summary>An axis for some values, logarithmic if they are positive and span more than a given ratio.</summary>
    public static Scale Over(string title, IEnumerable<double> values, double logarithmicFrom = 1e4)
    {
        double[] shown = [.. values.Where(CanShow).DefaultIfEmpty()];
        double min = shown.Min(), max = shown.Max();
        return new(title, min, max) { IsLogarithmic = min > 1 / MaxMagnitude && max > logarithmicFrom * min };
    }

    public static Scale Of(Coordinate coordinate)
    {
        var domain = coordinate.Domain;
        if (coordinate.Variable.Labels is not null && domain.Members(MaxCategories) is { } members)
        {
            // The axis reaches 0.4 beyond the first category and the last.
            var categories = Array.ConvertAll(members, value => (value, coordinate.TextWithoutUnit(value)));
            return new(coordinate.Title, -0.4, members.Length - 0.6) { IsInteger = true, Categories = categories };
        }

        double min = Math.Clamp(domain.Lower, -MaxMagnitude, MaxMagnitude);
        double max = Math.Clamp(domain.Upper, -MaxMagnitude, MaxMagnitude);
        return new(coordinate.Title, min, max) { IsLogarithmic = domain.IsWide, IsInteger = domain.IsInteger };
    }

    /// <summary>Where a value stands on the axis; NaN if it cannot be shown.</summary>
    public double Position(double value)
    {
        if (Categories is not null)
        {
            return Array.FindIndex(Categories, category => category.Value == value);
        }

        return CanShow(value) && (value > 0 || !IsLogarithmic) ? value : double.NaN;
    }

    public Axis ToAxis(AxisPosition side, int pixels)
    {
        bool isVertical = side == AxisPosition.Left;
        var (min, max) = Padded(isVertical ? VerticalPadding : HorizontalPadding);
        int digits = TickDigits(min, max);
        int horizontalSpacing = Math.Max(pixels / MaxHorizontalTicks, Math.Max(MinTickSpacing, DigitSpacing * digits));
        double minStep = IsInteger && !IsLogarithmic ? 1 : 0;

        var axis = CreateStyledAxis();
        axis.Position = side;
        axis.Minimum = min;
        axis.Maximum = max;
        axis.Title = SvgCanvas.Fitted(Title, pixels - (isVertical ? VerticalTitleInset : HorizontalTitleInset));
        axis.IntervalLength = isVertical ? pixels / VerticalTicks : horizontalSpacing;
        axis.MinimumMajorStep = minStep;
        axis.MinimumMinorStep = minStep;
        if (Categories is null)
        {
            axis.LabelFormatter = value => TickLabel(SnapToZero(value, max - min), digits);
        }
        else
        {
            int width = isVertical ? VerticalCategoryWidth : Math.Max((pixels - CategoryInset) / Categories.Length, MinCategoryWidth);
            axis.LabelFormatter = position => CategoryLabel(position, width);
        }

        return axis;
    }

    private static string TickLabel(double value, int digits)
    {
        double rounded = double.Parse(value.ToString($"E{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        bool isScientific = Math.Abs(rounded) >= MinScientificMagnitude && digits <= MaxScientificDigits;
        return isScientific ? rounded.ToString("0.######e0", CultureInfo.InvariantCulture) : Wording.Exact(rounded);
    }

    private Axis CreateStyledAxis()
    {
        Axis axis = IsLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.AxislineStyle = LineStyle.Solid;
        axis.AxislineColor = Palette.Axis;
        axis.TicklineColor = Palette.Axis;
        axis.MinorTickSize = 0;
        axis.ClipTitle = false;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Palette.Grid;
        axis.AxisTitleDistance = 7;
        return axis;
    }

    // A range that is narrow for its magnitude needs more digits to tell its ticks apart.
    private int TickDigits(double min, double max)
    {
        if (IsLogarithmic)
        {
            return MinDigits;
        }

        double magnitude = Math.Max(Math.Abs(min), Math.Abs(max));
        return (int)Math.Clamp(MinDigits + Math.Log10(magnitude / (max - min)), MinDigits, MaxDigits);
    }

    private double SnapToZero(double tick, double range) => !IsLogarithmic && Math.Abs(tick) < ZeroTickTolerance * range ? 0 : tick;

    private string CategoryLabel(double position, int pixels)
        => SvgCanvas.Fitted(Categories!.ElementAtOrDefault((int)Math.Round(position)).Name ?? "", pixels);

    // The padding keeps markers at the ends whole.
    private (double Min, double Max) Padded(double share)
    {
        if (IsLogarithmic)
        {
            double factor = Math.Pow(Max, share) / Math.Pow(Min, share);
            return (Min / factor, Max * factor);
        }

        double padding = LinearPadding(share);
        return (Min - padding, Max + padding);
    }

    private double LinearPadding(double share)
    {
        double magnitude = Math.Max(Math.Abs(Min), Math.Abs(Max));
        if (Max - Min > Math.Max(MinRelativeRange * magnitude, 1 / MaxMagnitude))
        {
            return share * (Max - Min);
        }

        // A range that is only rounding error is drawn as level.
        return magnitude > 1 / MaxMagnitude ? ConstantPadding * magnitude : 1;
    }
}
