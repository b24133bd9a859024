using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>An interval that holds every value of an expression.</summary>
/// <param name="Low">Its lower end.</param>
/// <param name="High">Its upper end.</param>
/// <param name="MayBeNaN">Whether NaN is possible too.</param>
internal readonly record struct Extremes(double Low, double High, bool MayBeNaN = false)
{
    public static readonly Extremes Anything = new(double.NegativeInfinity, double.PositiveInfinity, true);
    public static readonly Extremes Nothing = new(double.PositiveInfinity, double.NegativeInfinity);

    private static readonly Extremes Undecided = new(0, 1);

    // Rounding is monotonic, so these take their extremes at corners even in floating point.
    private static readonly HashSet<Primitive> Exact =
    [
        Arithmetic.Add, Arithmetic.Subtract, Arithmetic.Multiply, Arithmetic.Negate, Arithmetic.Not, Arithmetic.And, Arithmetic.Or, Arithmetic.Less, Arithmetic.LessOrEqual,
        Functions.Min, Functions.Max, Functions.Floor, Functions.Ceiling, Functions.Truncate, Functions.Round, Functions.RoundAwayFromZero,
        Integers.Less, Integers.LessOrEqual, Integers.Min, Integers.Max, Integers.ToReal, Integers.FromReal,
    ];

    private static readonly HashSet<Primitive> Monotonic =
    [
        Functions.Sqrt, Functions.Cbrt, Functions.Exp, Functions.Exp2, Functions.Exp10, Functions.ExpM1, Functions.Log, Functions.Log2, Functions.Log10, Functions.LogP1,
        Functions.Asin, Functions.Acos, Functions.Atan, Functions.Sinh, Functions.Tanh,
    ];

    /// <summary>An uncertain variable that it depends on, counted from 1; otherwise 0.</summary>
    public int Uncertain { get; init; }

    public bool IsEmpty => Low > High;

    public double? Only => Low == High && !MayBeNaN ? Low : null;

    public bool IsFinite => !MayBeNaN && Low >= double.MinValue && High <= double.MaxValue;

    private Extremes Size => new(Math.Max(0, Math.Max(Low, -High)), Math.Max(-Low, High), MayBeNaN);

    /// <summary>A primitive of one operand, given twice, or of two.</summary>
    public static Extremes Of(Primitive primitive, Extremes x, Extremes y, bool areSame)
    {
        bool isTruth = primitive.Result == IrType.Boolean;
        if (isTruth && (primitive == Arithmetic.And || primitive == Arithmetic.Or))
        {
            return Corners(primitive, x.Only is null ? Undecided : x, y.Only is null ? Undecided : y);
        }

        if (!x.IsFinite || !y.IsFinite || x.IsEmpty || y.IsEmpty)
        {
            return isTruth ? Undecided : OfUnbounded(primitive, x, y, areSame);
        }

        if (x.Only is { } first && y.Only is { } second && primitive.Evaluate([first, second]) is var value and not double.NaN && (primitive.IsExact || Exact.Contains(primitive)))
        {
            return new(value, value);
        }

        return primitive == Arithmetic.Multiply && areSame ? Corners(primitive, x.Size, x.Size)
            : Exact.Contains(primitive) ? Corners(primitive, x, y)
            : primitive == Functions.Abs ? x.Size
            : primitive == Arithmetic.IsNaN ? new(0, 0)
            : primitive == Arithmetic.Equal || primitive == Integers.Equal ? new(0, x.High < y.Low || y.High < x.Low ? 0 : 1)
            : primitive == Integers.InRange ? new(x.Low >= 0 && x.High < y.Low ? 1 : 0, 1)
            : isTruth ? Undecided
            : primitive == Arithmetic.Divide ? y.Size.Low > 0 ? Corners(primitive, x, y) : Anything
            : primitive.Result == IrType.Integer ? OfIntegers(primitive, x, y)
            : OfFunction(primitive, x, y);
    }

    public Extremes Join(Extremes other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High), MayBeNaN || other.MayBeNaN) { Uncertain = Math.Max(Uncertain, other.Uncertain) };

    private static Extremes OfUnbounded(Primitive primitive, Extremes x, Extremes y, bool areSame)
        => x.IsEmpty || y.IsEmpty ? Anything
            : primitive == Functions.Sin || primitive == Functions.Cos || primitive == Functions.Tanh ? new(-1, 1, true)
            : primitive == Functions.Abs || primitive == Functions.Sqrt || primitive == Functions.Exp || (primitive == Arithmetic.Multiply && areSame) ? Anything with { Low = 0 }
            : primitive == Arithmetic.Add || primitive == Arithmetic.Subtract || primitive == Functions.Min || primitive == Functions.Max ? Corners(primitive, x, y) with { MayBeNaN = true }
            : Anything;

    private static Extremes OfIntegers(Primitive primitive, Extremes x, Extremes y)
    {
        var real = primitive == Integers.Add ? Arithmetic.Add : primitive == Integers.Subtract ? Arithmetic.Subtract : primitive == Integers.Multiply ? Arithmetic.Multiply : null;
        return real is not null && Corners(real, x, y) is { Low: >= int.MinValue, High: <= int.MaxValue } unwrapped ? unwrapped : new(int.MinValue, int.MaxValue);
    }

    private static Extremes OfFunction(Primitive primitive, Extremes x, Extremes y)
    {
        if (primitive == Functions.Sin || primitive == Functions.Cos)
        {
            double peak = primitive == Functions.Sin ? Math.PI / 2 : 0;
            var ends = Padded(Corners(primitive, x, x));
            return new(Reaches(peak + Math.PI) ? -1 : Math.Max(-1, ends.Low), Reaches(peak) ? 1 : Math.Min(1, ends.High));
        }

        bool isWhole = y.Only is { } exponent && exponent == Math.Floor(exponent);
        return primitive == Functions.Sqrt && x.High >= 0 ? new(Math.Sqrt(Math.Max(0, x.Low)), Math.Sqrt(x.High), x.Low < 0)
            : Monotonic.Contains(primitive) ? Padded(Corners(primitive, x, x))
            : primitive == Functions.Hypot || primitive == Functions.Cosh ? Padded(Corners(primitive, x.Size, y.Size))
            : primitive == Functions.Pow && (x.Size.Low > 0 || y.Low > 0) && (isWhole || x.Low >= 0) ? Padded(Corners(primitive, isWhole && y.Low % 2 == 0 ? x.Size : x, y))
            : primitive == Functions.Atan2 ? new(-Math.PI, Math.PI)
            : Anything;

        bool Reaches(double angle) => x.Size.High > 1e6 || Math.Floor(((x.High - angle) / (2 * Math.PI)) + 1e-9) >= ((x.Low - angle) / (2 * Math.PI)) - 1e-9;
    }

    // Library functions may be off by a few ulp.
    private static Extremes Padded(Extremes range) => range.IsFinite ? new(range.Low - (Math.Abs(range.Low) * 1e-14), range.High + (Math.Abs(range.High) * 1e-14)) : Anything;

    private static Extremes Corners(Primitive primitive, Extremes x, Extremes y)
    {
        var (hull, corner) = (Nothing, new double[2]);
        for (int i = 0; i < 4; i++)
        {
            (corner[0], corner[1]) = (i < 2 ? x.Low : x.High, i % 2 == 0 ? y.Low : y.High);
            double value = primitive.Evaluate(corner);
            hull = hull.Join(double.IsNaN(value) ? Anything : new(value, value));
        }

        return hull;
    }
}
