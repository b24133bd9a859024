using System.Runtime.CompilerServices;
using static System.FormattableString;
using static MinMaxDsl.Intervals.Rounding;

namespace MinMaxDsl;

/// <summary>What may be wrong with a quantity somewhere in a box, after the decorations of IEEE 1788.</summary>
[Flags]
internal enum Decoration
{
    None = 0,
    NaN = 1,
    Jump = 2,
}

/// <summary>A closed range that holds every value of a quantity, apart from NaN. Its arithmetic rounds outward.</summary>
public readonly record struct Interval
{
    /// <summary>The range between two numbers.</summary>
    /// <exception cref="ArgumentException">They are reversed, or NaN.</exception>
    public Interval(double lower, double upper)
    {
        if (!(lower <= upper))
        {
            throw new ArgumentException(Invariant($"An interval from {lower} to {upper} needs the smaller number first."), nameof(lower));
        }

        Lower = lower;
        Upper = upper;
    }

    internal Interval(double lower, double upper, Decoration decoration)
    {
        Lower = lower;
        Upper = upper;
        Decoration = decoration;
    }

    /// <summary>Anything at all, NaN included.</summary>
    public static Interval Unknown => new(double.NegativeInfinity, double.PositiveInfinity, Decoration.NaN | Decoration.Jump);

    /// <summary>The smallest value; positive infinity if the quantity is always NaN.</summary>
    public double Lower { get; }

    /// <summary>The largest value; negative infinity if the quantity is always NaN.</summary>
    public double Upper { get; }

    /// <summary>Whether the quantity might also be NaN, or the method might throw.</summary>
    public bool MayBeNaN => (Decoration & Decoration.NaN) != 0;

    /// <summary>Whether the quantity is sure to be finite and continuous throughout the box.</summary>
    public bool IsContinuous => Decoration == Decoration.None && IsFinite;

    internal static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity, Decoration.None);

    internal static Interval Entire => new(double.NegativeInfinity, double.PositiveInfinity, Decoration.None);

    internal Decoration Decoration { get; }

    internal bool IsEmpty => Lower > Upper;

    internal bool IsFinite => Math.Abs(Lower) + Math.Abs(Upper) < double.PositiveInfinity;

    internal bool IsPoint => Lower == Upper;

    internal bool IsZero => Lower == 0 && Upper == 0;

    internal bool HasZero => Lower <= 0 && Upper >= 0;

    internal bool HasInfinity => Lower == double.NegativeInfinity || Upper == double.PositiveInfinity;

    /// <summary>The range of one number.</summary>
    public static implicit operator Interval(double value)
        => double.IsNaN(value) ? Empty.With(Decoration.NaN) : new(value, value, Decoration.None);

    /// <summary>Bounds the negation.</summary>
    public static Interval operator -(Interval x) => new(-x.Upper, -x.Lower, x.Decoration);

    /// <summary>Bounds the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval x, Interval y)
        => x.IsFinite && y.IsFinite
            ? new(-SumUp(-x.Lower, -y.Lower), SumUp(x.Upper, y.Upper), x.Decoration | y.Decoration)
            : UnboundedSum(x, y);

    /// <summary>Bounds the difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval x, Interval y) => x + -y;

    /// <summary>Bounds the product.</summary>
    public static Interval operator *(Interval x, Interval y)
    {
        var decoration = x.Decoration | y.Decoration;
        if (!(x.IsFinite && y.IsFinite))
        {
            if ((x.HasInfinity && y.HasZero) || (y.HasInfinity && x.HasZero))
            {
                decoration |= Decoration.NaN;
            }

            if (x.IsEmpty || y.IsEmpty)
            {
                return Empty.With(decoration);
            }
        }

        // As x y = (-x)(-y), x is either at least 0 or holds 0 inside.
        if (x.Upper <= 0)
        {
            x = -x;
            y = -y;
        }

        if (x.Lower >= 0)
        {
            double xAtMin = y.Lower < 0 ? x.Upper : x.Lower;
            double xAtMax = y.Upper < 0 ? x.Lower : x.Upper;
            return new(-ProductUp(xAtMin, -y.Lower), ProductUp(xAtMax, y.Upper), decoration);
        }

        double lower = -Math.Max(ProductUp(-x.Lower, y.Upper), ProductUp(x.Upper, -y.Lower));
        double upper = Math.Max(ProductUp(x.Lower, y.Lower), ProductUp(x.Upper, y.Upper));
        return new(lower, upper, decoration);
    }

    /// <summary>Bounds the quotient. A divisor that may be zero gives both infinities, as the zero may have either sign.</summary>
    public static Interval operator /(Interval x, Interval y)
    {
        var decoration = x.Decoration | y.Decoration;
        if ((x.HasZero && y.HasZero) || (x.HasInfinity && y.HasInfinity))
        {
            decoration |= Decoration.NaN;
        }

        if (x.IsEmpty || y.IsEmpty || (x.IsZero && y.IsZero))
        {
            return Empty.With(decoration);
        }

        if (y.HasZero || (x.HasInfinity && y.HasInfinity))
        {
            return Entire.With(decoration | Decoration.Jump);
        }

        // As x / y = -x / -y, the divisor is positive.
        if (y.Upper < 0)
        {
            x = -x;
            y = -y;
        }

        double yAtMin = x.Lower < 0 ? y.Lower : y.Upper;
        double yAtMax = x.Upper < 0 ? y.Upper : y.Lower;
        return new(-QuotientUp(-x.Lower, yAtMin), QuotientUp(x.Upper, yAtMax), decoration);
    }

    /// <summary>Whether the quantity might take this value, which may be NaN.</summary>
    public bool Contains(double value) => double.IsNaN(value) ? MayBeNaN : Lower <= value && value <= Upper;

    /// <inheritdoc/>
    public override string ToString()
    {
        string orNaN = MayBeNaN ? " or NaN" : "";
        return IsEmpty ? "NaN" : Invariant($"[{Lower}, {Upper}]{orNaN}");
    }

    internal static Interval Hull(Interval x, Interval y)
        => new(Math.Min(x.Lower, y.Lower), Math.Max(x.Upper, y.Upper), x.Decoration | y.Decoration);

    internal Interval With(Decoration more) => new(Lower, Upper, Decoration | more);

    /// <summary>The part of it within limits that are known to hold.</summary>
    internal Interval Within(double min, double max)
        => IsEmpty || Upper < min || Lower > max
            ? Empty.With(Decoration)
            : new(Math.Max(Lower, min), Math.Min(Upper, max), Decoration);

    /// <summary>The part of it within a function's domain. The rest gives NaN.</summary>
    internal Interval Inside(double min, double max)
        => Within(min, max).With(Lower < min || Upper > max ? Decoration.NaN : Decoration.None);

    private static Interval UnboundedSum(Interval x, Interval y)
    {
        var decoration = x.Decoration | y.Decoration;
        if (x.IsEmpty || y.IsEmpty)
        {
            return Empty.With(decoration);
        }

        bool hasOppositeInfinities = double.IsNaN(x.Upper + y.Lower) || double.IsNaN(x.Lower + y.Upper);
        return hasOppositeInfinities
            ? Entire.With(decoration | Decoration.NaN)
            : new(-SumUp(-x.Lower, -y.Lower), SumUp(x.Upper, y.Upper), decoration);
    }
}
