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
        => (Lower, Upper) = lower <= upper ? (lower, upper) : throw new ArgumentException(Invariant($"An interval from {lower} to {upper} needs the smaller number first."), nameof(lower));

    internal Interval(double lower, double upper, Doubts doubts) => (Lower, Upper, Doubts) = (lower, upper, doubts);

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
    public static implicit operator Interval(double value) => double.IsNaN(value) ? Empty.With(Doubts.NaN) : new(value, value, Doubts.None);

    /// <summary>Bounds the negation.</summary>
    public static Interval operator -(Interval x) => new(-x.Upper, -x.Lower, x.Doubts);

    /// <summary>Bounds the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval x, Interval y)
        => x.IsFinite && y.IsFinite ? new(-SumUp(-x.Lower, -y.Lower), SumUp(x.Upper, y.Upper), x.Doubts | y.Doubts) : UnboundedSum(x, y);

    /// <summary>Bounds the difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval x, Interval y) => x + -y;

    /// <summary>Bounds the product.</summary>
    public static Interval operator *(Interval x, Interval y)
    {
        var doubts = x.Doubts | y.Doubts;
        if (!(x.IsFinite && y.IsFinite))
        {
            doubts |= (x.HasInfinity && y.HasZero) || (y.HasInfinity && x.HasZero) ? Doubts.NaN : Doubts.None;
            if (x.IsEmpty || y.IsEmpty)
            {
                return Empty.With(doubts);
            }
        }

        (x, y) = x.Upper <= 0 ? (-x, -y) : (x, y);
        return x.Lower >= 0
            ? new(-ProductUp(y.Lower < 0 ? x.Upper : x.Lower, -y.Lower), ProductUp(y.Upper < 0 ? x.Lower : x.Upper, y.Upper), doubts)
            : new(-Math.Max(ProductUp(-x.Lower, y.Upper), ProductUp(x.Upper, -y.Lower)), Math.Max(ProductUp(x.Lower, y.Lower), ProductUp(x.Upper, y.Upper)), doubts);
    }

    /// <summary>Bounds the quotient. A divisor that may be zero gives both infinities, as the zero may have either sign.</summary>
    public static Interval operator /(Interval x, Interval y)
    {
        var doubts = x.Doubts | y.Doubts | ((x.HasZero && y.HasZero) || (x.HasInfinity && y.HasInfinity) ? Doubts.NaN : Doubts.None);
        if (x.IsEmpty || y.IsEmpty || (x.IsZero && y.IsZero))
        {
            return Empty.With(doubts);
        }

        if (y.HasZero || (x.HasInfinity && y.HasInfinity))
        {
            return Entire.With(doubts | Doubts.Jump);
        }

        (x, y) = y.Upper < 0 ? (-x, -y) : (x, y);
        return new(-QuotientUp(-x.Lower, x.Lower < 0 ? y.Lower : y.Upper), QuotientUp(x.Upper, x.Upper < 0 ? y.Upper : y.Lower), doubts);
    }

    /// <summary>Whether the quantity might take this value, which may be NaN.</summary>
    public bool Contains(double value) => double.IsNaN(value) ? MayBeNaN : Lower <= value && value <= Upper;

    /// <inheritdoc/>
    public override string ToString() => IsEmpty ? "NaN" : Invariant($"[{Lower}, {Upper}]{(MayBeNaN ? " or NaN" : "")}");

    internal static Interval Hull(Interval x, Interval y) => new(Math.Min(x.Lower, y.Lower), Math.Max(x.Upper, y.Upper), x.Doubts | y.Doubts);

    internal Interval With(Doubts more) => new(Lower, Upper, Doubts | more);

    /// <summary>The part of it within limits that are known to hold.</summary>
    internal Interval Within(double least, double most)
        => IsEmpty || Upper < least || Lower > most ? Empty.With(Doubts) : new(Math.Max(Lower, least), Math.Min(Upper, most), Doubts);

    /// <summary>The part of it within a function's domain. The rest gives NaN.</summary>
    internal Interval Inside(double least, double most) => Within(least, most).With(Lower < least || Upper > most ? Doubts.NaN : Doubts.None);

    private static Interval UnboundedSum(Interval x, Interval y)
    {
        var doubts = x.Doubts | y.Doubts;
        return x.IsEmpty || y.IsEmpty ? Empty.With(doubts)
            : double.IsNaN(x.Upper + y.Lower) || double.IsNaN(x.Lower + y.Upper) ? Entire.With(doubts | Doubts.NaN)
            : new(-SumUp(-x.Lower, -y.Lower), SumUp(x.Upper, y.Upper), doubts);
    }
}
