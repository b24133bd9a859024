using System.Numerics;

namespace MinMaxDsl.Modeling;

/// <summary>Maps the unit interval onto the values of one variable, so that searches never see units, gaps or sets.</summary>
/// <remarks>
/// A discrete axis gives each value an equal cell. A union gives each piece half its share by length and half by count, so that
/// short pieces and single values are still sampled.
/// </remarks>
internal sealed class Axis
{
    // Keeps the top of one piece apart from the bottom of the next.
    private const double Gap = 1e-12;

    private static readonly Domain UnitInterval = new([(0, 1)]);

    private readonly Domain domain;
    private readonly double[] lower;
    private readonly double[] upper;

    // Where each piece starts: in cells on a discrete axis, otherwise in the unit interval.
    private readonly double[] starts;

    public Axis(int place, Domain domain, bool isLabelled)
    {
        this.domain = domain;
        int pieces = domain.Intervals.Count;
        (Index, lower, upper, starts) = (place, new double[pieces], new double[pieces], new double[pieces + 1]);
        double length = 0;
        for (int i = 0; i < pieces; i++)
        {
            (lower[i], upper[i]) = domain.Intervals[i];
            length += upper[i] - lower[i];
        }

        IsDiscrete = domain.IsInteger || length == 0;
        for (int i = 0; i < pieces; i++)
        {
            starts[i + 1] = starts[i] + (IsDiscrete ? upper[i] - lower[i] + 1 : (0.5 / pieces) + (0.5 * (upper[i] - lower[i]) / length));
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

    public static Axis Unscaled(int place) => new(place, UnitInterval, isLabelled: false) { IsUnscaled = true };

    /// <summary>The axis of the values between two bounds; this one if fewer than two lie there.</summary>
    public Axis Within(double from, double to)
    {
        var pieces = domain.Intervals
            .Where(piece => piece.Upper >= from && piece.Lower <= to)
            .Select(piece => (Math.Max(piece.Lower, from), Math.Min(piece.Upper, to)));
        var narrowed = new Axis(Index, new(pieces, domain.IsInteger), IsUnordered);
        return narrowed.Count > 1 && narrowed.IsDiscrete == IsDiscrete ? narrowed : this;
    }

    /// <summary>The allowed values on either side of a value: a step away, or the next of a discrete axis. At an end, the value itself.</summary>
    public (double Below, double Above) Neighbors(double value, double step)
    {
        if (IsDiscrete)
        {
            return IsUnordered ? (value, value) : (ToValue(ToUnit(value) - CellWidth), ToValue(ToUnit(value) + CellWidth));
        }

        int piece = Find(lower, value);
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
            double cell = Math.Clamp(Math.Floor(unit * Count), 0, Count - 1);
            int holder = Find(starts, cell);
            return lower[holder] + (cell - starts[holder]);
        }

        int piece = Find(starts, unit);
        var (from, to) = PieceBounds(piece);
        return Interpolate(lower[piece], upper[piece], (unit - from) / (to - from));
    }

    public void ToValues(ReadOnlySpan<double> units, Span<double> values)
    {
        if (IsDiscrete || IsUnscaled || Pieces > 1)
        {
            for (int k = 0; k < units.Length; k++)
            {
                values[k] = ToValue(units[k]);
            }

            return;
        }

        double low = lower[0], high = upper[0];
        int done = 0;
        for (var top = new Vector<double>(high); done <= units.Length - Vector<double>.Count; done += Vector<double>.Count)
        {
            var fraction = new Vector<double>(units[done..]);
            var value = new Vector<double>(low) + (fraction * (high - low));
            Vector.ConditionalSelect(Vector.GreaterThanOrEqual(fraction, Vector<double>.One) | Vector.GreaterThan(value, top), top, value).CopyTo(values[done..]);
        }

        for (int k = done; k < units.Length; k++)
        {
            values[k] = Interpolate(low, high, units[k]);
        }
    }

    public double ToUnit(double value)
    {
        int piece = Find(lower, value);
        if (IsDiscrete)
        {
            return (starts[piece] + (value - lower[piece]) + 0.5) / Count;
        }

        var (from, to) = PieceBounds(piece);
        return upper[piece] == lower[piece] ? from : Interpolate(from, to, (value - lower[piece]) / (upper[piece] - lower[piece]));
    }

    /// <summary>How fast the value changes with the point of the unit interval; 0 on a discrete axis.</summary>
    public double Derivative(double unit)
    {
        int piece = IsDiscrete ? 0 : Find(starts, unit);
        var (from, to) = PieceBounds(piece);
        return IsDiscrete ? 0 : (upper[piece] - lower[piece]) / (to - from);
    }

    /// <summary>The nearest point of the unit interval, and on a discrete axis the middle of its cell.</summary>
    public double Snap(double unit) => IsDiscrete ? (Math.Clamp(Math.Floor(unit * Count), 0, Count - 1) + 0.5) / Count : Math.Clamp(unit, 0, 1);

    /// <summary>The part of the unit interval that a piece of a union takes.</summary>
    public (double From, double To) PieceBounds(int piece) => (starts[piece], piece == Pieces - 1 ? 1 : starts[piece + 1] - Gap);

    /// <summary>Moves a point of the unit interval so that evenly spread points cover each order of magnitude equally.</summary>
    /// <remarks>A range that reaches zero gets six orders on each side that it has. Sets, unions and narrow ranges are left alone.</remarks>
    public double ByMagnitude(double unit)
    {
        double low = lower[0], high = upper[0];
        if (IsDiscrete || Pieces > 1 || (low > 0 ? high < 100 * low : high < 0 && low > 100 * high))
        {
            return unit;
        }

        double signed = low == 0 ? unit : high == 0 ? -unit : (2 * unit) - 1;
        double value = low > 0 || high < 0 ? low * Math.Exp(unit * Math.Log(high / low)) : (signed < 0 ? low : high) * Math.Exp((Math.Abs(signed) - 1) * Math.Log(1e6));
        return Math.Clamp((value - low) / (high - low), 0, 1);
    }

    /// <summary>How far a local search can slide from a point without a jump in meaning.</summary>
    public (double From, double To) LocalBounds(double unit)
    {
        if (IsDiscrete)
        {
            return IsUnordered ? (unit, unit) : (Snap(0), Snap(1));
        }

        int piece = Find(starts, unit);
        return upper[piece] == lower[piece] ? (unit, unit) : PieceBounds(piece);
    }

    /// <summary>The size of the value at a point of a continuous axis, as a distance in the unit interval. Steps are fractions of it.</summary>
    public double Magnitude(double unit)
    {
        int piece = Find(starts, unit);
        var (from, to) = PieceBounds(piece);
        double size = Math.Abs(ToValue(unit)) / (upper[piece] - lower[piece]);

        // Near zero the range is the only guide. Far from it, rounding of the value calls for longer steps.
        double least = lower[piece] > 0 || upper[piece] < 0 ? 1e-3 : 0.05;
        return (to - from) * (size > 1 ? Math.Min(Math.Sqrt(size), 1e5) : Math.Max(size, least));
    }

    private static double Interpolate(double low, double high, double fraction)
    {
        double value = low + (fraction * (high - low));
        return fraction >= 1 || value > high ? high : value;
    }

    private int Find(double[] edges, double position)
    {
        if (Pieces == 1)
        {
            return 0;
        }

        int index = Array.BinarySearch(edges, 0, Pieces, position);
        return index >= 0 ? index : Math.Max(~index - 1, 0);
    }
}
