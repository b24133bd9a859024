using System.Runtime.CompilerServices;
using static System.FormattableString;
using static MinMaxDsl.Intervals.Rounding;

namespace MinMaxDsl;

/// <summary>What may be wrong with a quantity somewhere in a box.</summary>
[Flags]
internal enum Doubts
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

    internal Interval(double lower, double upper, Doubts doubts)
    {
        Lower = lower;
        Upper = upper;
        Doubts = doubts;
    }

    /// <summary>Anything at all, NaN included.</summary>
    public static Interval Unknown => new(double.NegativeInfinity, double.PositiveInfinity, Doubts.NaN | Doubts.Jump);

    /// <summary>The smallest value; positive infinity if the quantity is always NaN.</summary>
    public double Lower { get; }

    /// <summary>The largest value; negative infinity if the quantity is always NaN.</summary>
    public double Upper { get; }

    /// <summary>Whether the quantity might also be NaN, or the method might throw.</summary>
    public bool MayBeNaN => (Doubts & Doubts.NaN) != 0;

    /// <summary>Whether the quantity is sure to be finite and continuous throughout the box.</summary>
    public bool IsContinuous => Doubts == Doubts.None && IsFinite;

    internal static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity, Doubts.None);

    internal static Interval Entire => new(double.NegativeInfinity, double.PositiveInfinity, Doubts.None);

    internal Doubts Doubts { get; }

    internal bool IsEmpty => Lower > Upper;

    internal bool IsFinite => Math.Abs(Lower) + Math.Abs(Upper) < double.PositiveInfinity;

    internal bool IsPoint => Lower == Upper;

    internal bool IsZero => Lower == 0 && Upper == 0;

    internal bool HasZero => Lower <= 0 && Upper >= 0;

    internal bool HasInfinity => Lower == double.NegativeInfinity || Upper == double.PositiveInfinity;

    /// <summary>The range of one number.</summary>
    public static implicit operator Interval(double value)
        => double.IsNaN(value) ? Empty.With(Doubts.NaN) : new(value, value, Doubts.None);

    /// <summary>Bounds the negation.</summary>
    public static Interval operator -(Interval x) => new(-x.Upper, -x.Lower, x.Doubts);

    /// <summary>Bounds the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval x, Interval y)
        => x.IsFinite && y.IsFinite
            ? new(-SumUp(-x.Lower, -y.Lower), SumUp(x.Upper, y.Upper), x.Doubts | y.Doubts)
            : UnboundedSum(x, y);

    /// <summary>Bounds the difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval x, Interval y) => x + -y;

    /// <summary>Bounds the product.</summary>
    public static Interval operator *(Interval x, Interval y)
    {
        var doubts = x.Doubts | y.Doubts;
        if (!(x.IsFinite && y.IsFinite))
        {
            if ((x.HasInfinity && y.HasZero) || (y.HasInfinity && x.HasZero))
            {
                doubts |= Doubts.NaN;
            }

            if (x.IsEmpty || y.IsEmpty)
            {
                return Empty.With(doubts);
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
            return new(-ProductUp(xAtMin, -y.Lower), ProductUp(xAtMax, y.Upper), doubts);
        }

        double lower = -Math.Max(ProductUp(-x.Lower, y.Upper), ProductUp(x.Upper, -y.Lower));
        double upper = Math.Max(ProductUp(x.Lower, y.Lower), ProductUp(x.Upper, y.Upper));
        return new(lower, upper, doubts);
    }

    /// <summary>Bounds the quotient. A divisor that may be zero gives both infinities, as the zero may have either sign.</summary>
    public static Interval operator /(Interval x, Interval y)
    {
        var doubts = x.Doubts | y.Doubts;
        if ((x.HasZero && y.HasZero) || (x.HasInfinity && y.HasInfinity))
        {
            doubts |= Doubts.NaN;
        }

        if (x.IsEmpty || y.IsEmpty || (x.IsZero && y.IsZero))
        {
            return Empty.With(doubts);
        }

        if (y.HasZero || (x.HasInfinity && y.HasInfinity))
        {
            return Entire.With(doubts | Doubts.Jump);
        }

        // As x / y = -x / -y, the divisor is positive.
        if (y.Upper < 0)
        {
            x = -x;
            y = -y;
        }

        double yAtMin = x.Lower < 0 ? y.Lower : y.Upper;
        double yAtMax = x.Upper < 0 ? y.Upper : y.Lower;
        return new(-QuotientUp(-x.Lower, yAtMin), QuotientUp(x.Upper, yAtMax), doubts);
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
        => new(Math.Min(x.Lower, y.Lower), Math.Max(x.Upper, y.Upper), x.Doubts | y.Doubts);

    internal Interval With(Doubts more) => new(Lower, Upper, Doubts | more);

    /// <summary>The part of it within limits that are known to hold.</summary>
    internal Interval Within(double min, double max)
        => IsEmpty || Upper < min || Lower > max ? Empty.With(Doubts) : new(Math.Max(Lower, min), Math.Min(Upper, max), Doubts);

    /// <summary>The part of it within a function's domain. The rest gives NaN.</summary>
    internal Interval Inside(double min, double max) => Within(min, max).With(Lower < min || Upper > max ? Doubts.NaN : Doubts.None);

    private static Interval UnboundedSum(Interval x, Interval y)
    {
        var doubts = x.Doubts | y.Doubts;
        if (x.IsEmpty || y.IsEmpty)
        {
            return Empty.With(doubts);
        }

        bool hasOppositeInfinities = double.IsNaN(x.Upper + y.Lower) || double.IsNaN(x.Lower + y.Upper);
        return hasOppositeInfinities ? Entire.With(doubts | Doubts.NaN) : new(-SumUp(-x.Lower, -y.Lower), SumUp(x.Upper, y.Upper), doubts);
    }
}
