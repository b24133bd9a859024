using System.Numerics;

namespace MinMaxDsl.Modeling;

/// <summary>Maps the unit interval onto the values of one variable, so that searches never see units, gaps or sets.</summary>
/// <remarks>
/// A discrete axis gives each value an equal cell. A union gives each piece half its share by length and half by count, so that
/// short pieces and single values are still sampled.
/// </remarks>
internal sealed class Axis
{
    /// <summary>A design that is led further than this, where it has no bound, would be led on for ever (empirical).</summary>
    public const double Horizon = 1e50;

    // A box that suits a value reaches this many times its scale to either side, and at least so many whole numbers (empirical).
    private const double HalfWidthPerScale = 30;
    private const double MinDiscreteHalfWidth = 100;

    // Keeps the top of one piece apart from the bottom of the next.
    private const double Gap = 1e-12;

    // The rest are empirical. A range is sampled by magnitude if its ends differ by the first factor. One that reaches zero is taken
    // to reach down to the second on each side that it has, since generous bounds leave the values of interest near 1.
    private const double MinLogUniformRatio = 100;
    private const double SmallestUsualValue = 1e-2;
    private const double MinRatioDownToZero = 1e6, MaxRatioDownToZero = 1e18;

    // The limits of a value's magnitude, in lengths of its piece.
    private const double MinMagnitude = 1e-3, MinMagnitudeAroundZero = 0.05;
    private const double MaxMagnitude = 1e5;

    private static readonly Domain UnitInterval = new([(0, 1)]);

    private readonly Domain domain;
    private readonly double[] lower;
    private readonly double[] upper;

    // Where each piece starts: in cells on a discrete axis, otherwise in the unit interval.
    private readonly double[] starts;

    public Axis(int index, Domain domain, bool isLabelled)
    {
        Index = index;
        this.domain = domain;
        int pieces = domain.Intervals.Count;
        lower = new double[pieces];
        upper = new double[pieces];
        double totalLength = 0;
        for (int i = 0; i < pieces; i++)
        {
            (lower[i], upper[i]) = domain.Intervals[i];
            totalLength += Length(i);
        }

        IsDiscrete = domain.IsInteger || totalLength == 0;
        starts = new double[pieces + 1];
        for (int i = 0; i < pieces; i++)
        {
            double share = IsDiscrete ? Length(i) + 1 : (0.5 / pieces) + (0.5 * Length(i) / totalLength);
            starts[i + 1] = starts[i] + share;
        }

        Count = IsDiscrete ? starts[pieces] : double.PositiveInfinity;
        IsUnordered = isLabelled && Count > 2;
    }

    /// <summary>Whether coordinates are the variable's own values. Such an axis serves to evaluate given points, not to search.</summary>
    public bool IsUnscaled { get; private init; }

    /// <summary>The index in a flat design or scenario.</summary>
    public int Index { get; }

    public bool IsDiscrete { get; }

    /// <summary>Whether neighbouring values have nothing in common, as in an enum.</summary>
    public bool IsUnordered { get; }

    /// <summary>The number of values; infinite unless the axis is discrete.</summary>
    public double Count { get; }

    /// <summary>The distance between neighbouring values; 0 unless the axis is discrete.</summary>
    public double CellWidth => 1 / Count;

    public int Pieces => lower.Length;

    public double Lower => lower[0];

    public double Upper => upper[^1];

    public double Width => Upper - Lower;

    /// <summary>Whether the user gave a typical value, which is then the axis's fixed value.</summary>
    public bool HasStart { get; init; }

    public bool IsOpen => IsOpenTowards(-1) || IsOpenTowards(1);

    /// <summary>Whether it is open and real, so that it can be searched only in a working box.</summary>
    public bool LacksBound => IsOpen && !IsDiscrete;

    public static Axis Unscaled(int index) => new(index, UnitInterval, isLabelled: false) { IsUnscaled = true };

    /// <summary>The axis of the values between two bounds; this one if fewer than two lie there.</summary>
    public Axis Within(double from, double to)
    {
        var pieces = domain.Intervals
            .Where(piece => piece.Upper >= from && piece.Lower <= to)
            .Select(piece => (Math.Max(piece.Lower, from), Math.Min(piece.Upper, to)));
        var narrowed = new Axis(Index, new(pieces, domain.IsInteger), IsUnordered);
        return narrowed.Count > 1 && narrowed.IsDiscrete == IsDiscrete ? narrowed : this;
    }

    public Axis Around(double centre, double halfWidth) => Within(centre - halfWidth, centre + halfWidth);

    /// <summary>The half-width of a working box that suits values of some size.</summary>
    public double HalfWidthFor(double scale) => Math.Max(HalfWidthPerScale * scale, IsDiscrete ? MinDiscreteHalfWidth : 0);

    public bool HasBoundsOf(Axis other) => Lower == other.Lower && Upper == other.Upper;

    /// <summary>The part of an open axis that suits a value. Unless the user gave the value, its scale is taken to be at least 1.</summary>
    public Axis CloseAround(double value)
    {
        double scale = HasStart && value != 0 ? Math.Abs(value) : Math.Max(Math.Abs(value), 1);
        return Around(value, HalfWidthFor(scale));
    }

    /// <summary>Whether there is no bound on the side of a sign. Whole numbers have none if they run to the end of their type.</summary>
    public bool IsOpenTowards(double sign)
        => !IsSingleValue(sign > 0 ? Pieces - 1 : 0) && ProblemLimits.IsOpenEnd(sign > 0 ? Upper : -Lower, domain.IsInteger);

    public bool IsBeyondHorizon(double value) => IsOpenTowards(value) && Math.Abs(value) >= (IsDiscrete ? int.MaxValue : Horizon);

    /// <summary>The allowed value that is nearest to a number.</summary>
    public double Nearest(double value)
    {
        double wanted = domain.IsInteger ? Math.Round(value) : value;
        int piece = FindPiece(lower, wanted);
        double below = Math.Clamp(wanted, lower[piece], upper[piece]);
        bool isNearerNextPiece = piece + 1 < Pieces && lower[piece + 1] - wanted < wanted - below;
        return isNearerNextPiece ? lower[piece + 1] : below;
    }

    /// <summary>The allowed values on either side of a value: a step away, or the next of a discrete axis. At an end, the value.</summary>
    public (double Below, double Above) Neighbors(double value, double step)
    {
        if (IsDiscrete)
        {
            return IsUnordered ? (value, value) : (ToValue(ToUnit(value) - CellWidth), ToValue(ToUnit(value) + CellWidth));
        }

        int piece = FindPiece(lower, value);
        return (Math.Max(value - step, lower[piece]), Math.Min(value + step, upper[piece]));
    }

    public double ToValue(double unit)
    {
        if (IsUnscaled)
        {
            return unit;
        }

        if (IsDiscrete)
        {
            double cell = CellOf(unit);
            int pieceOfCell = FindPiece(starts, cell);
            return lower[pieceOfCell] + (cell - starts[pieceOfCell]);
        }

        int piece = FindPiece(starts, unit);
        var (from, to) = PieceBounds(piece);
        return Interpolate(lower[piece], upper[piece], (unit - from) / (to - from));
    }

    public void ToValues(ReadOnlySpan<double> units, Span<double> values)
    {
        if (IsDiscrete || IsUnscaled || Pieces > 1)
        {
            for (int i = 0; i < units.Length; i++)
            {
                values[i] = ToValue(units[i]);
            }

            return;
        }

        double low = lower[0], high = upper[0];
        var highs = new Vector<double>(high);
        int k = 0;
        for (; k <= units.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var fraction = new Vector<double>(units[k..]);
            var value = new Vector<double>(low) + (fraction * (high - low));
            var isAtTop = Vector.GreaterThanOrEqual(fraction, Vector<double>.One) | Vector.GreaterThan(value, highs);
            Vector.ConditionalSelect(isAtTop, highs, value).CopyTo(values[k..]);
        }

        for (; k < units.Length; k++)
        {
            values[k] = Interpolate(low, high, units[k]);
        }
    }

    public double ToUnit(double value)
    {
        int piece = FindPiece(lower, value);
        if (IsDiscrete)
        {
            return (starts[piece] + (value - lower[piece]) + 0.5) / Count;
        }

        var (from, to) = PieceBounds(piece);
        return IsSingleValue(piece) ? from : Interpolate(from, to, (value - lower[piece]) / Length(piece));
    }

    /// <summary>How fast the value changes with the point of the unit interval; 0 on a discrete axis.</summary>
    public double Derivative(double unit)
    {
        if (IsDiscrete)
        {
            return 0;
        }

        int piece = FindPiece(starts, unit);
        var (from, to) = PieceBounds(piece);
        return Length(piece) / (to - from);
    }

    /// <summary>The nearest point of the unit interval, and on a discrete axis the middle of its cell.</summary>
    public double Snap(double unit) => IsDiscrete ? (CellOf(unit) + 0.5) / Count : Math.Clamp(unit, 0, 1);

    /// <summary>The middle of a cell of a discrete axis. It can differ from that of <see cref="Snap"/> in the last bit.</summary>
    public double CellCentre(int cell) => (cell + 0.5) * CellWidth;

    /// <summary>The part of the unit interval that a piece of a union takes.</summary>
    public (double From, double To) PieceBounds(int piece) => (starts[piece], piece == Pieces - 1 ? 1 : starts[piece + 1] - Gap);

    /// <summary>Moves a point of the unit interval so that evenly spread points cover each order of magnitude equally.</summary>
    /// <remarks>Sets, unions and narrow ranges are left alone.</remarks>
    public double ByMagnitude(double unit)
    {
        double low = lower[0], high = upper[0];
        bool isNarrow = (low > 0 && high < MinLogUniformRatio * low) || (high < 0 && low > MinLogUniformRatio * high);
        if (IsDiscrete || Pieces > 1 || isNarrow)
        {
            return unit;
        }

        double value = ExcludesZero(0) ? low * Math.Exp(unit * Math.Log(high / low)) : LogUniformAroundZero(low, high, unit);
        return Math.Clamp((value - low) / (high - low), 0, 1);
    }

    /// <summary>How far a local search can slide from a point without a jump in meaning.</summary>
    public (double From, double To) LocalBounds(double unit)
    {
        if (IsDiscrete)
        {
            return IsUnordered ? (unit, unit) : (Snap(0), Snap(1));
        }

        int piece = FindPiece(starts, unit);
        return IsSingleValue(piece) ? (unit, unit) : PieceBounds(piece);
    }

    /// <summary>The size of the value at a point of a continuous axis, as a distance in the unit interval.</summary>
    /// <remarks>The steps of differences are fractions of it.</remarks>
    public double Magnitude(double unit)
    {
        int piece = FindPiece(starts, unit);
        var (from, to) = PieceBounds(piece);
        double size = Math.Abs(ToValue(unit)) / Length(piece);

        // Near zero the range is the only guide. Far from it, rounding of the value calls for longer steps.
        double minSize = ExcludesZero(piece) ? MinMagnitude : MinMagnitudeAroundZero;
        return (to - from) * (size > 1 ? Math.Min(Math.Sqrt(size), MaxMagnitude) : Math.Max(size, minSize));
    }

    // Rounding must neither pass the top nor fall short of it.
    private static double Interpolate(double low, double high, double fraction)
    {
        double value = low + (fraction * (high - low));
        return fraction >= 1 || value > high ? high : value;
    }

    private static double LogUniformAroundZero(double low, double high, double unit)
    {
        // From -1 at a negative lower bound, through 0 near zero, to 1 at a positive upper bound.
        double position = (low, high) switch
        {
            (0, _) => unit,
            (_, 0) => -unit,
            _ => (2 * unit) - 1,
        };
        double bound = position < 0 ? low : high;
        double ratio = Math.Clamp(Math.Abs(bound) / SmallestUsualValue, MinRatioDownToZero, MaxRatioDownToZero);
        return bound * Math.Exp((Math.Abs(position) - 1) * Math.Log(ratio));
    }

    private double Length(int piece) => upper[piece] - lower[piece];

    private bool IsSingleValue(int piece) => upper[piece] == lower[piece];

    private bool ExcludesZero(int piece) => lower[piece] > 0 || upper[piece] < 0;

    private double CellOf(double unit) => Math.Clamp(Math.Floor(unit * Count), 0, Count - 1);

    // The last piece that starts at or before a position, or else the first.
    private int FindPiece(double[] pieceStarts, double position)
    {
        if (Pieces == 1)
        {
            return 0;
        }

        int index = Array.BinarySearch(pieceStarts, 0, Pieces, position);
        return index >= 0 ? index : Math.Max(~index - 1, 0);
    }
}
