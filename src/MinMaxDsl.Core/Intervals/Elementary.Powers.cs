using static MinMaxDsl.Intervals.Rounding;

namespace MinMaxDsl.Intervals;

internal static unsafe partial class Elementary
{
    public static Interval Square(Interval x)
    {
        var size = Abs(x);
        return size.IsEmpty ? x : new(-ProductUp(-size.Lower, size.Lower), ProductUp(size.Upper, size.Upper), x.Decoration);
    }

    public static Interval Sqrt(Interval x)
    {
        x = x.Inside(0, Infinity);
        return x.IsEmpty ? x : new(RootDown(x.Lower), RootUp(x.Upper), x.Decoration);
    }

    public static Interval Hypot(Interval x, Interval y)
    {
        x = Abs(x);
        y = Abs(y);

        // An infinite side wins even over NaN.
        if (x.MayBeNaN || y.MayBeNaN)
        {
            return new(0, Infinity, x.Decoration | y.Decoration);
        }

        if (x.IsEmpty || y.IsEmpty)
        {
            return Interval.Empty;
        }

        return Widened(double.Hypot(x.Lower, y.Lower), double.Hypot(x.Upper, y.Upper), x.Decoration | y.Decoration).Within(0, Infinity);
    }

    public static Interval Pow(Interval x, Interval y)
    {
        var decoration = x.Decoration | y.Decoration;
        if (x.IsEmpty || y.IsEmpty || decoration.HasFlag(Decoration.NaN))
        {
            // Anything to the power 0 is 1, as is 1 to any power.
            bool mayAbsorbNaN = (x.MayBeNaN && y.HasZero) || (y.MayBeNaN && x.Contains(1));
            var ofNaN = mayAbsorbNaN ? 1 : Interval.Empty;
            var ofNumbers = x.IsEmpty || y.IsEmpty ? Interval.Empty : Pow(new(x.Lower, x.Upper), new(y.Lower, y.Upper));
            return Interval.Hull(ofNaN, ofNumbers).With(decoration);
        }

        if (y.IsPoint && double.IsInteger(y.Lower))
        {
            return IntegerPower(x, y.Lower).With(decoration);
        }

        // A negative base has a power only for a whole exponent, or if one of them is infinite.
        bool hasPowerOfNegative = x.Lower < 0 && (Math.Ceiling(y.Lower) <= y.Upper || x.HasInfinity);
        bool mayHaveSignedPole = x.HasZero && y.Lower < 0 && !y.IsPoint;
        if (hasPowerOfNegative || mayHaveSignedPole)
        {
            double maxSize = Positive(Corners(Abs(x), y, &Math.Pow)).Upper;
            return new(-maxSize, maxSize, decoration | Decoration.Jump | NaNUnless(x.Lower >= 0));
        }

        x = x.Inside(0, Infinity);
        if (x.IsEmpty)
        {
            return x;
        }

        var jumpAtOrigin = x.HasZero && y.HasZero ? Decoration.Jump : Decoration.None;
        double max = x.Upper <= 1 && y.Lower >= 0 ? 1 : Infinity;
        return Positive(Corners(x, y, &Math.Pow)).With(jumpAtOrigin).Within(0, max);
    }

    // Squares, and powers of 0 and 1, stay exact, as a root of their difference is often taken.
    private static Interval IntegerPower(Interval x, double n)
    {
        switch (n)
        {
            case 0:
                return 1;
            case 1:
                return x;
            case 2:
                return Square(x);
        }

        bool isEven = n % 2 == 0;
        if (isEven)
        {
            x = Abs(x);
        }

        if (n < 0 && x.HasZero)
        {
            double lower = isEven ? Math.Max(Below(Math.Pow(x.Upper, n)), 0) : -Infinity;
            return new(lower, Infinity, Decoration.Jump);
        }

        return Interval.Hull(PowerOfPoint(x.Lower, n, isEven), PowerOfPoint(x.Upper, n, isEven));
    }

    private static Interval PowerOfPoint(double x, double n, bool isEven)
    {
        double power = Math.Pow(x, n);
        if (x is 0 or 1 or -1)
        {
            return power;
        }

        // An underflow leaves only the sign.
        if (power == 0)
        {
            return isEven || x > 0 ? new(0, double.Epsilon) : new(-double.Epsilon, 0);
        }

        return Widened(power, power, Decoration.None);
    }
}
