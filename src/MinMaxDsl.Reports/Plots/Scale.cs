using System.Globalization;
using MinMaxDsl.Reports.Terms;
using OxyPlot;
using OxyPlot.Axes;

namespace MinMaxDsl.Reports.Plots;

/// <summary>One axis: its title, and the range that it must cover.</summary>
internal sealed record Scale(string Title, double Least, double Most)
{
    // Beyond this, the arithmetic of a plot overflows.
    private const double Largest = 1e150;

    public bool IsLogarithmic { get; init; }

    public bool IsInteger { get; init; }

    /// <summary>Values that have names and no order. They stand at 0, 1, 2 and so on.</summary>
    private (double Value, string Name)[]? Categories { get; init; }

    public static bool CanShow(double value) => Math.Abs(value) <= Largest;

    /// <summary>An axis for some values, logarithmic if they are positive and span more than a given ratio.</summary>
    public static Scale Over(string title, IEnumerable<double> values, double logarithmicFrom = 1e4)
    {
        double[] shown = [.. values.Where(CanShow).DefaultIfEmpty()];
        return new(title, shown.Min(), shown.Max()) { IsLogarithmic = shown.Min() > 1 / Largest && shown.Max() > logarithmicFrom * shown.Min() };
    }

    public static Scale Of(Place place)
        => place.Variable.Labels is not null && place.Domain.Members(1000) is { } members
            ? new(place.Title, -0.4, members.Length - 0.6) { IsInteger = true, Categories = Array.ConvertAll(members, value => (value, place.Bare(value))) }
            : new(place.Title, Math.Clamp(place.Domain.Lower, -Largest, Largest), Math.Clamp(place.Domain.Upper, -Largest, Largest)) { IsLogarithmic = place.Domain.IsWide, IsInteger = place.Domain.IsInteger };

    public double Position(double value) => Categories is not null ? Array.FindIndex(Categories, category => category.Value == value) : CanShow(value) && (value > 0 || !IsLogarithmic) ? value : double.NaN;

    public Axis ToAxis(AxisPosition side, int pixels)
    {
        bool isUpright = side == AxisPosition.Left;
        var (least, most) = Padded(isUpright ? 0.07 : 0.03);
        int digits = IsLogarithmic ? 3 : (int)Math.Clamp(3 + Math.Log10(Math.Max(Math.Abs(least), Math.Abs(most)) / (most - least)), 3, 15);
        Axis axis = IsLogarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.Position, axis.Minimum, axis.Maximum, axis.Title) = (side, least, most, SvgCanvas.Fitted(Title, pixels - (isUpright ? 45 : 90)));
        (axis.AxislineStyle, axis.AxislineColor, axis.TicklineColor, axis.MinorTickSize, axis.ClipTitle) = (LineStyle.Solid, Palette.Axis, Palette.Axis, 0, false);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.AxisTitleDistance) = (LineStyle.Solid, Palette.Grid, 7);
        axis.IntervalLength = isUpright ? pixels / 8 : Math.Max(pixels / 12, Math.Max(45, 11 * digits));
        axis.MinimumMajorStep = axis.MinimumMinorStep = IsInteger && !IsLogarithmic ? 1 : 0;
        axis.LabelFormatter = Categories is null ? value => Tick(!IsLogarithmic && Math.Abs(value) < 1e-9 * (most - least) ? 0 : value, digits) : value => Name(value, isUpright ? 80 : Math.Max((pixels - 130) / Categories.Length, 44));
        return axis;
    }

    private static string Tick(double value, int digits) => double.Parse(value.ToString($"E{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) is var rounded && Math.Abs(rounded) >= 1e6 && digits < 7
        ? rounded.ToString("0.######e0", CultureInfo.InvariantCulture)
        : Wording.Exact(rounded);

    private string Name(double position, int pixels) => SvgCanvas.Fitted(Categories!.ElementAtOrDefault((int)Math.Round(position)).Name ?? "", pixels);

    // The room keeps markers at the ends whole. A range that is only rounding error is drawn as level.
    private (double Least, double Most) Padded(double share)
    {
        double size = Math.Max(Math.Abs(Least), Math.Abs(Most));
        double room = IsLogarithmic ? Math.Pow(Most, share) / Math.Pow(Least, share)
            : Most - Least > Math.Max(1e-7 * size, 1 / Largest) ? share * (Most - Least)
            : size > 1 / Largest ? 0.1 * size : 1;
        return IsLogarithmic ? (Least / room, Most * room) : (Least - room, Most + room);
    }
}
