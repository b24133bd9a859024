using static MinMaxDsl.Intervals.Rounding;

namespace MinMaxDsl.Intervals;

/// <summary>The ranges of the elementary functions: their values at the ends and at any turning point between, widened by the library's error.</summary>
internal static unsafe class Elementary
{
    private const double Infinity = double.PositiveInfinity;

    // Math.PI is just below pi.
    public static Interval Pi => new(Math.PI, Math.BitIncrement(Math.PI), Doubts.None);

    public static Interval Abs(Interval x) => x.Lower >= 0 ? x : x.Upper <= 0 ? -x : new(0, Math.Max(-x.Lower, x.Upper), x.Doubts);

    public static Interval Square(Interval x) => Abs(x) is { IsEmpty: false } size ? new(-ProductUp(-size.Lower, size.Lower), ProductUp(size.Upper, size.Upper), x.Doubts) : x;

    public static Interval Sqrt(Interval x) => (x = x.Inside(0, Infinity)).IsEmpty ? x : new(RootDown(x.Lower), RootUp(x.Upper), x.Doubts);

    public static Interval Cbrt(Interval x) => Rising(x, &Math.Cbrt);

    public static Interval Exp(Interval x) => x.IsZero ? ((Interval)1).With(x.Doubts) : Positive(Rising(x, &Math.Exp)).Within(x.Lower >= 0 ? 1 : 0, x.Upper <= 0 ? 1 : Infinity);

    public static Interval Log(Interval x) => Rising(x.Inside(0, Infinity), &Math.Log);

    public static Interval Log2(Interval x) => Rising(x.Inside(0, Infinity), &Math.Log2);

    public static Interval Log10(Interval x) => Rising(x.Inside(0, Infinity), &Math.Log10);

    public static Interval Sin(Interval x) => Wave(x, &Math.Sin, 0.5);

    public static Interval Cos(Interval x) => Wave(x, &Math.Cos, 0);

    public static Interval Tan(Interval x)
        => x.IsEmpty ? x : !x.IsPoint && HalfTurns(x, 0.5) is var (first, last) && !(first > last) ? Interval.Entire.With(x.Doubts | Doubts.Jump | Unless(x.IsFinite))
            : x.IsFinite ? Rising(x, &Math.Tan) : Interval.Unknown;

    public static Interval Asin(Interval x) => Rising(x.Inside(-1, 1), &Math.Asin);

    public static Interval Acos(Interval x) => (x = x.Inside(-1, 1)).IsEmpty ? x : Widened(Math.Acos(x.Upper), Math.Acos(x.Lower), x.Doubts);

    public static Interval Atan(Interval x) => Rising(x, &Math.Atan);

    public static Interval Sinh(Interval x) => Rising(x, &Math.Sinh);

    public static Interval Cosh(Interval x) => Rising(Abs(x), &Math.Cosh).Within(1, Infinity);

    public static Interval Tanh(Interval x) => Rising(x, &Math.Tanh).Within(-1, 1);

    public static Interval Asinh(Interval x) => Rising(x, &Math.Asinh);

    public static Interval Acosh(Interval x) => Rising(x.Inside(1, Infinity), &Math.Acosh);

    public static Interval Atanh(Interval x) => Rising(x.Inside(-1, 1), &Math.Atanh);

    // An infinite side wins even over NaN.
    public static Interval Hypot(Interval x, Interval y)
    {
        (x, y) = (Abs(x), Abs(y));
        return x.MayBeNaN || y.MayBeNaN ? new(0, Infinity, x.Doubts | y.Doubts) : x.IsEmpty || y.IsEmpty ? Interval.Empty
            : Widened(double.Hypot(x.Lower, y.Lower), double.Hypot(x.Upper, y.Upper), x.Doubts | y.Doubts).Within(0, Infinity);
    }

    /// <summary>Away from the cut along the negative axis, the angle is extreme at a corner.</summary>
    public static Interval Atan2(Interval y, Interval x)
        => x.IsEmpty || y.IsEmpty ? Interval.Empty.With(x.Doubts | y.Doubts)
            : y.HasZero && x.Lower <= 0 ? new(Below(-Math.PI), Above(Math.PI), x.Doubts | y.Doubts | Doubts.Jump)
            : Corners(y, x, &Math.Atan2) + (y.IsZero ? 0 : new Interval(y.Lower < 0 ? -double.Epsilon : 0, y.Upper > 0 ? double.Epsilon : 0));

    public static Interval Pow(Interval x, Interval y)
    {
        var doubts = x.Doubts | y.Doubts;
        if (x.IsEmpty || y.IsEmpty || doubts.HasFlag(Doubts.NaN))
        {
            // Anything to the power 0 is 1, as is 1 to any power.
            var one = (x.MayBeNaN && y.HasZero) || (y.MayBeNaN && x.Contains(1)) ? 1 : Interval.Empty;
            return Interval.Hull(one, x.IsEmpty || y.IsEmpty ? Interval.Empty : Pow(new(x.Lower, x.Upper), new(y.Lower, y.Upper))).With(doubts);
        }

        if (y.IsPoint && double.IsInteger(y.Lower))
        {
            return WholePower(x, y.Lower).With(doubts);
        }

        // A negative base has a power only for a whole exponent, or if one of them is infinite.
        var size = Abs(x);
        if ((x.Lower < 0 && (Math.Ceiling(y.Lower) <= y.Upper || x.HasInfinity)) || (x.HasZero && y.Lower < 0 && !y.IsPoint))
        {
            double most = Positive(Corners(size, y, &Math.Pow)).Upper;
            return new(-most, most, doubts | Doubts.Jump | Unless(x.Lower >= 0));
        }

        x = x.Inside(0, Infinity);
        return x.IsEmpty ? x : Positive(Corners(x, y, &Math.Pow)).With(x.HasZero && y.HasZero ? Doubts.Jump : Doubts.None).Within(0, x.Upper <= 1 && y.Lower >= 0 ? 1 : Infinity);
    }

    /// <summary>A rising function that only takes whole steps, and has no error.</summary>
    public static Interval Staircase(Interval x, delegate*<double, double> step)
        => x.IsEmpty ? x : (step(x.Lower), step(x.Upper)) is var (lower, upper) && lower == upper ? new(lower, upper, x.Doubts & ~Doubts.Jump) : new(lower, upper, x.Doubts | Doubts.Jump);

    private static Doubts Unless(bool isDefined) => isDefined ? Doubts.None : Doubts.NaN;

    private static Interval Widened(double lower, double upper, Doubts doubts) => new(Below(lower), Above(upper), doubts);

    // The zero of an underflow is not exact.
    private static Interval Positive(Interval x) => x.IsEmpty ? x : new(Math.Max(x.Lower, 0), Math.Max(x.Upper, 4 * double.Epsilon), x.Doubts);

    private static Interval Rising(Interval x, delegate*<double, double> function)
    {
        double lower = function(x.Lower);
        return x.IsEmpty ? x : Widened(lower, x.IsPoint ? lower : function(x.Upper), x.Doubts);
    }

    private static Interval Corners(Interval x, Interval y, delegate*<double, double, double> function)
    {
        double a = function(x.Lower, y.Lower), b = x.IsPoint ? a : function(x.Upper, y.Lower);
        double c = y.IsPoint ? a : function(x.Lower, y.Upper), d = y.IsPoint ? b : function(x.Upper, y.Upper);
        return Widened(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)), x.Doubts | y.Doubts);
    }

    // Squares, and powers of 0 and 1, stay exact, as a root of their difference is often taken.
    private static Interval WholePower(Interval x, double n)
    {
        if (n is 0 or 1 or 2)
        {
            return n == 0 ? 1 : n == 1 ? x : Square(x);
        }

        bool isEven = n % 2 == 0;
        x = isEven ? Abs(x) : x;
        return n < 0 && x.HasZero ? new(isEven ? Math.Max(Below(Math.Pow(x.Upper, n)), 0) : -Infinity, Infinity, Doubts.Jump) : Interval.Hull(At(x.Lower), At(x.Upper));

        Interval At(double end)
        {
            double power = Math.Pow(end, n);
            return end is 0 or 1 or -1 ? power : power == 0 ? new(isEven || end > 0 ? 0 : -double.Epsilon, isEven || end > 0 ? double.Epsilon : 0) : Widened(power, power, Doubts.None);
        }
    }

    /// <summary>The first and last whole k for which (k + phase) pi may lie in a range.</summary>
    private static (double First, double Last) HalfTurns(Interval x, double phase)
    {
        double from = (x.Lower / Math.PI) - phase, to = (x.Upper / Math.PI) - phase, slack = 1e-15 * (1 + Math.Abs(from) + Math.Abs(to));
        return (Math.Ceiling(from - slack), Math.Floor(to + slack));
    }

    // It is 1 at even half turns from its phase, and -1 at odd ones.
    private static Interval Wave(Interval x, delegate*<double, double> function, double phase)
    {
        var (first, last) = x.IsPoint ? (1, 0) : HalfTurns(x, phase);
        if (x.IsEmpty || !x.IsFinite || last > first)
        {
            return x.IsEmpty ? x : new(-1, 1, x.Doubts | Unless(!x.HasInfinity));
        }

        double a = function(x.Lower), b = x.IsPoint ? a : function(x.Upper);
        bool isCrest = first % 2 == 0;
        return Widened(first == last && !isCrest ? -1 : Math.Min(a, b), first == last && isCrest ? 1 : Math.Max(a, b), x.Doubts).Within(-1, 1);
    }
}
