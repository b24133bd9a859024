using static MinMaxDsl.Intervals.Rounding;

namespace MinMaxDsl.Intervals;

/// <summary>The ranges of the elementary functions.</summary>
/// <remarks>Each spans the values at the ends and at any turning point between, widened by the library's error.</remarks>
internal static unsafe partial class Elementary
{
    private const double Infinity = double.PositiveInfinity;

    public static Interval Abs(Interval x)
    {
        if (x.Lower >= 0)
        {
            return x;
        }

        return x.Upper <= 0 ? -x : new(0, Math.Max(-x.Lower, x.Upper), x.Decoration);
    }

    public static Interval Cbrt(Interval x) => Increasing(x, &Math.Cbrt);

    public static Interval Exp(Interval x)
    {
        if (x.IsZero)
        {
            return new(1, 1, x.Decoration);
        }

        double min = x.Lower >= 0 ? 1 : 0;
        double max = x.Upper <= 0 ? 1 : Infinity;
        return Positive(Increasing(x, &Math.Exp)).Within(min, max);
    }

    public static Interval Log(Interval x) => Increasing(x.Inside(0, Infinity), &Math.Log);

    public static Interval Log2(Interval x) => Increasing(x.Inside(0, Infinity), &Math.Log2);

    public static Interval Log10(Interval x) => Increasing(x.Inside(0, Infinity), &Math.Log10);

    public static Interval Sinh(Interval x) => Increasing(x, &Math.Sinh);

    public static Interval Cosh(Interval x) => Increasing(Abs(x), &Math.Cosh).Within(1, Infinity);

    public static Interval Tanh(Interval x) => Increasing(x, &Math.Tanh).Within(-1, 1);

    public static Interval Asinh(Interval x) => Increasing(x, &Math.Asinh);

    public static Interval Acosh(Interval x) => Increasing(x.Inside(1, Infinity), &Math.Acosh);

    public static Interval Atanh(Interval x) => Increasing(x.Inside(-1, 1), &Math.Atanh);

    /// <summary>An increasing function that only takes whole steps, and has no error.</summary>
    public static Interval Staircase(Interval x, delegate*<double, double> step)
    {
        if (x.IsEmpty)
        {
            return x;
        }

        double lower = step(x.Lower);
        double upper = step(x.Upper);
        return new(lower, upper, lower == upper ? x.Decoration & ~Decoration.Jump : x.Decoration | Decoration.Jump);
    }

    private static Decoration NaNUnless(bool isDefined) => isDefined ? Decoration.None : Decoration.NaN;

    private static Interval Widened(double lower, double upper, Decoration decoration) => new(Below(lower), Above(upper), decoration);

    // The zero of an underflow is not exact.
    private static Interval Positive(Interval x)
        => x.IsEmpty ? x : new(Math.Max(x.Lower, 0), Math.Max(x.Upper, SubnormalLibraryError), x.Decoration);

    private static Interval Increasing(Interval x, delegate*<double, double> function)
    {
        if (x.IsEmpty)
        {
            return x;
        }

        double lower = function(x.Lower);
        double upper = x.IsPoint ? lower : function(x.Upper);
        return Widened(lower, upper, x.Decoration);
    }

    /// <summary>The range of a function that is monotonic in each argument.</summary>
    private static Interval Corners(Interval x, Interval y, delegate*<double, double, double> function)
    {
        double lowerLeft = function(x.Lower, y.Lower);
        double lowerRight = x.IsPoint ? lowerLeft : function(x.Upper, y.Lower);
        double upperLeft = y.IsPoint ? lowerLeft : function(x.Lower, y.Upper);
        double upperRight = y.IsPoint ? lowerRight : function(x.Upper, y.Upper);
        double min = Math.Min(Math.Min(lowerLeft, lowerRight), Math.Min(upperLeft, upperRight));
        double max = Math.Max(Math.Max(lowerLeft, lowerRight), Math.Max(upperLeft, upperRight));
        return Widened(min, max, x.Decoration | y.Decoration);
    }
}
