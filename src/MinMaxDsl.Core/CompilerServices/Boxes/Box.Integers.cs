using MinMaxDsl.Intervals;

namespace MinMaxDsl.CompilerServices;

// Integers and roundings. They have no derivative, and jump wherever they have more than one value.
public readonly unsafe ref partial struct Box
{
    private static Interval AnyInteger => new(int.MinValue, int.MaxValue, Decoration.Jump);

    /// <summary><see cref="Math.Floor(double)"/>.</summary>
    public static Bounded Floor(Bounded x) => new(Elementary.Staircase(x.Range, &Math.Floor));

    /// <summary><see cref="Math.Ceiling(double)"/>.</summary>
    public static Bounded Ceiling(Bounded x) => new(Elementary.Staircase(x.Range, &Math.Ceiling));

    /// <summary><see cref="Math.Truncate(double)"/>.</summary>
    public static Bounded Truncate(Bounded x) => new(Elementary.Staircase(x.Range, &Math.Truncate));

    /// <summary><see cref="Math.Round(double)"/>.</summary>
    public static Bounded Round(Bounded x) => new(Elementary.Staircase(x.Range, &Math.Round));

    /// <summary>Rounding with ties going away from zero.</summary>
    public static Bounded RoundAwayFromZero(Bounded x)
    {
        return new(Elementary.Staircase(x.Range, &Away));

        static double Away(double value) => Math.Round(value, MidpointRounding.AwayFromZero);
    }

    /// <summary><c>(int)x</c>.</summary>
    public static Bounded ToInt32(Bounded x)
    {
        var ofNumbers = x.Range.IsEmpty ? Interval.Empty : new Interval((int)x.Range.Lower, (int)x.Range.Upper);
        var ofNaN = x.Range.MayBeNaN ? 0 : Interval.Empty;
        return FromIntegers(Interval.Hull(ofNumbers, ofNaN));
    }

    /// <summary><c>(double)n</c>.</summary>
    public static Bounded ToDouble(Bounded n) => FromIntegers(n.Range);

    /// <summary><see cref="Math.ILogB"/>.</summary>
    public static Bounded ILogB(Bounded x)
    {
        var size = Elementary.Abs(x.Range);
        if (size.IsEmpty)
        {
            return new(AnyInteger);
        }

        int upper = size.MayBeNaN ? int.MaxValue : Math.ILogB(size.Upper);
        return FromIntegers(new Interval(Math.ILogB(size.Lower), upper));
    }

    /// <summary><c>x + y</c> of integers.</summary>
    public static Bounded IntegerAdd(Bounded x, Bounded y)
        => AreKnown(x, y, out int a, out int b) ? a + b : FromIntegers(x.Range + y.Range);

    /// <summary><c>x - y</c> of integers.</summary>
    public static Bounded IntegerSubtract(Bounded x, Bounded y)
        => AreKnown(x, y, out int a, out int b) ? a - b : FromIntegers(x.Range - y.Range);

    /// <summary><c>x * y</c> of integers.</summary>
    public static Bounded IntegerMultiply(Bounded x, Bounded y)
        => AreKnown(x, y, out int a, out int b) ? a * b : FromIntegers(x.Range * y.Range);

    /// <summary><c>x / y</c> of integers.</summary>
    public static Bounded IntegerDivide(Bounded x, Bounded y) => FromIntegers(Elementary.Staircase(x.Range / y.Range, &Math.Truncate));

    /// <summary><c>x % y</c> of integers.</summary>
    public static Bounded IntegerRemainder(Bounded x, Bounded y)
    {
        if (AreKnown(x, y, out int a, out int b))
        {
            return CompilerServices.Scalars.Modulus(a, b);
        }

        double maxSize = Math.Max(Elementary.Abs(y.Range).Upper - 1, 0);
        return FromIntegers(Interval.Hull(x.Range, 0).Within(-maxSize, maxSize));
    }

    /// <summary><c>x &amp; y</c> of integers.</summary>
    public static Bounded IntegerAnd(Bounded x, Bounded y)
    {
        if (AreKnown(x, y, out int a, out int b))
        {
            return a & b;
        }

        if (y.Range.Lower >= 0)
        {
            return FromIntegers(Interval.Hull(y.Range, 0));
        }

        return x.Range.Lower >= 0 ? FromIntegers(Interval.Hull(x.Range, 0)) : new(AnyInteger);
    }

    /// <summary><c>x | y</c> of integers.</summary>
    public static Bounded IntegerOr(Bounded x, Bounded y) => AreKnown(x, y, out int a, out int b) ? a | b : new Bounded(AnyInteger);

    /// <summary><c>x ^ y</c> of integers.</summary>
    public static Bounded IntegerXor(Bounded x, Bounded y) => AreKnown(x, y, out int a, out int b) ? a ^ b : new Bounded(AnyInteger);

    /// <summary><c>x &lt;&lt; y</c>.</summary>
    public static Bounded IntegerShiftLeft(Bounded x, Bounded y) => AreKnown(x, y, out int a, out int b) ? a << b : new Bounded(AnyInteger);

    /// <summary><c>x &gt;&gt; y</c>.</summary>
    public static Bounded IntegerShiftRight(Bounded x, Bounded y)
    {
        if (AreKnown(x, y, out int a, out int b))
        {
            return a >> b;
        }

        // Shifting moves a number towards 0, or towards −1 if it is negative.
        var limits = new Interval(x.Range.Lower < 0 ? -1 : 0, 0);
        return FromIntegers(Interval.Hull(x.Range, limits));
    }

    /// <summary><c>x &gt;&gt;&gt; y</c>.</summary>
    public static Bounded IntegerShiftRightUnsigned(Bounded x, Bounded y)
        => AreKnown(x, y, out int a, out int b) ? a >>> b : new Bounded(AnyInteger);

    private static bool AreKnown(Bounded x, Bounded y, out int a, out int b)
    {
        a = (int)x.Range.Lower;
        b = (int)y.Range.Lower;
        return x.Range.IsPoint && y.Range.IsPoint;
    }

    // Past the ends of the range it wraps around to anywhere.
    private static Bounded FromIntegers(Interval n)
    {
        if (n.MayBeNaN || n.Lower < int.MinValue || n.Upper > int.MaxValue)
        {
            return new(AnyInteger);
        }

        return new(new Interval(n.Lower, n.Upper, n.Lower < n.Upper ? Decoration.Jump : Decoration.None));
    }
}
