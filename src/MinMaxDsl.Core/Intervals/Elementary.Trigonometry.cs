using static MinMaxDsl.Intervals.Rounding;

namespace MinMaxDsl.Intervals;

internal static unsafe partial class Elementary
{
    // A few ulp, to cover the rounding of pi and of the division by it.
    private const double HalfTurnError = 1e-15;

    // Math.PI is just below pi.
    public static Interval Pi => new(Math.PI, Math.BitIncrement(Math.PI), Decoration.None);

    public static Interval Sin(Interval x) => Sinusoid(x, &Math.Sin, phase: 0.5);

    public static Interval Cos(Interval x) => Sinusoid(x, &Math.Cos, phase: 0);

    public static Interval Tan(Interval x)
    {
        if (x.IsEmpty)
        {
            return x;
        }

        if (!x.IsPoint && MayContainPoleOfTan(x))
        {
            return Interval.Entire.With(x.Decoration | Decoration.Jump | NaNUnless(x.IsFinite));
        }

        return x.IsFinite ? Increasing(x, &Math.Tan) : Interval.Unknown;
    }

    public static Interval Asin(Interval x) => Increasing(x.Inside(-1, 1), &Math.Asin);

    public static Interval Acos(Interval x)
    {
        x = x.Inside(-1, 1);
        return x.IsEmpty ? x : Widened(Math.Acos(x.Upper), Math.Acos(x.Lower), x.Decoration);
    }

    public static Interval Atan(Interval x) => Increasing(x, &Math.Atan);

    /// <summary>Away from the cut along the negative axis, the angle is extreme at a corner.</summary>
    public static Interval Atan2(Interval y, Interval x)
    {
        if (x.IsEmpty || y.IsEmpty)
        {
            return Interval.Empty.With(x.Decoration | y.Decoration);
        }

        if (y.HasZero && x.Lower <= 0)
        {
            return new(Below(-Math.PI), Above(Math.PI), x.Decoration | y.Decoration | Decoration.Jump);
        }

        // The zero of an underflow is not exact.
        double underflowBelow = y.Lower < 0 ? -double.Epsilon : 0;
        double underflowAbove = y.Upper > 0 ? double.Epsilon : 0;
        return Corners(y, x, &Math.Atan2) + new Interval(underflowBelow, underflowAbove);
    }

    private static bool MayContainPoleOfTan(Interval x)
    {
        var (first, last) = HalfTurns(x, phase: 0.5);
        return !(first > last);
    }

    /// <summary>The first and last whole k for which (k + phase) pi may lie in a range.</summary>
    private static (double First, double Last) HalfTurns(Interval x, double phase)
    {
        double from = (x.Lower / Math.PI) - phase;
        double to = (x.Upper / Math.PI) - phase;
        double slack = HalfTurnError * (1 + Math.Abs(from) + Math.Abs(to));
        return (Math.Ceiling(from - slack), Math.Floor(to + slack));
    }

    // It is 1 at even half turns from its phase, and -1 at odd ones.
    private static Interval Sinusoid(Interval x, delegate*<double, double> function, double phase)
    {
        if (x.IsEmpty)
        {
            return x;
        }

        // A point needs no turning points, so it gets an empty series of them.
        var (first, last) = x.IsPoint ? (1, 0) : HalfTurns(x, phase);
        if (!x.IsFinite || last > first)
        {
            return new(-1, 1, x.Decoration | NaNUnless(!x.HasInfinity));
        }

        double atLower = function(x.Lower);
        double atUpper = x.IsPoint ? atLower : function(x.Upper);
        bool hasTurningPoint = first == last;
        bool isMaximum = first % 2 == 0;
        double min = hasTurningPoint && !isMaximum ? -1 : Math.Min(atLower, atUpper);
        double max = hasTurningPoint && isMaximum ? 1 : Math.Max(atLower, atUpper);
        return Widened(min, max, x.Decoration).Within(-1, 1);
    }
}
