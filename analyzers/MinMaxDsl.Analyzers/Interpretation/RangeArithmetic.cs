using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>The interval extension of each primitive. It encloses what floating point gives, and not the exact result.</summary>
internal static class RangeArithmetic
{
    // Library functions may be off by a few ulp.
    private const double LibraryError = 1e-14;

    // Empirical: up to this angle, the position within a turn is known to better than the margin.
    private const double MaxAngle = 1e6;
    private const double TurnMargin = 1e-9;

    private static readonly ValueRange Undecided = new(0, 1);

    // Rounding is monotonic, so these take their extremes at corners even in floating point.
    private static readonly HashSet<Primitive> ExactAtCorners =
    [
        Arithmetic.Add, Arithmetic.Subtract, Arithmetic.Multiply, Arithmetic.Negate,
        Arithmetic.Not, Arithmetic.And, Arithmetic.Or, Arithmetic.Less, Arithmetic.LessOrEqual,
        Functions.Min, Functions.Max, Functions.Floor, Functions.Ceiling, Functions.Truncate, Functions.Round, Functions.RoundAwayFromZero,
        Integers.Less, Integers.LessOrEqual, Integers.Min, Integers.Max, Integers.ToReal, Integers.FromReal,
    ];

    private static readonly HashSet<Primitive> Monotonic =
    [
        Functions.Sqrt, Functions.Cbrt, Functions.Exp, Functions.Exp2, Functions.Exp10, Functions.ExpM1,
        Functions.Log, Functions.Log2, Functions.Log10, Functions.LogP1,
        Functions.Asin, Functions.Acos, Functions.Atan, Functions.Sinh, Functions.Tanh,
    ];

    private static readonly Dictionary<Primitive, Primitive> RealCounterparts = new()
    {
        [Integers.Add] = Arithmetic.Add,
        [Integers.Subtract] = Arithmetic.Subtract,
        [Integers.Multiply] = Arithmetic.Multiply,
    };

    /// <summary>A primitive of one operand, given twice, or of two.</summary>
    public static ValueRange Apply(Primitive primitive, ValueRange x, ValueRange y, bool areSame)
    {
        bool isBoolean = primitive.Result == IrType.Boolean;
        bool isSquare = primitive == Arithmetic.Multiply && areSame;
        if (isBoolean && (primitive == Arithmetic.And || primitive == Arithmetic.Or))
        {
            return Corners(primitive, AsTruth(x), AsTruth(y));
        }

        if (!x.IsFinite || !y.IsFinite || x.IsEmpty || y.IsEmpty)
        {
            return isBoolean ? Undecided : OfUnbounded(primitive, x, y, isSquare);
        }

        if (x.Constant is { } first && y.Constant is { } second)
        {
            double value = primitive.Evaluate([first, second]);
            if (!double.IsNaN(value) && (primitive.IsExact || ExactAtCorners.Contains(primitive)))
            {
                return new(value, value);
            }
        }

        if (isSquare)
        {
            return Corners(primitive, x.Magnitude, x.Magnitude);
        }

        if (ExactAtCorners.Contains(primitive))
        {
            return Corners(primitive, x, y);
        }

        if (isBoolean)
        {
            return OfPredicate(primitive, x, y);
        }

        return primitive.Result == IrType.Integer ? OfIntegers(primitive, x, y) : OfFunction(primitive, x, y);
    }

    private static ValueRange AsTruth(ValueRange x) => x.Constant is null ? Undecided : x;

    private static ValueRange OfUnbounded(Primitive primitive, ValueRange x, ValueRange y, bool isSquare)
    {
        if (x.IsEmpty || y.IsEmpty)
        {
            return ValueRange.Unknown;
        }

        if (primitive == Functions.Sin || primitive == Functions.Cos || primitive == Functions.Tanh)
        {
            return new(-1, 1, MayBeNaN: true);
        }

        if (primitive == Functions.Abs || primitive == Functions.Sqrt || primitive == Functions.Exp || isSquare)
        {
            return ValueRange.Unknown with { Low = 0 };
        }

        if (primitive == Arithmetic.Add || primitive == Arithmetic.Subtract || primitive == Functions.Min || primitive == Functions.Max)
        {
            return Corners(primitive, x, y) with { MayBeNaN = true };
        }

        return ValueRange.Unknown;
    }

    private static ValueRange OfPredicate(Primitive primitive, ValueRange x, ValueRange y)
    {
        if (primitive == Arithmetic.IsNaN)
        {
            return ValueRange.Of(0);
        }

        if (primitive == Arithmetic.Equal || primitive == Integers.Equal)
        {
            bool areDisjoint = x.High < y.Low || y.High < x.Low;
            return areDisjoint ? ValueRange.Of(0) : Undecided;
        }

        bool isAlwaysInRange = primitive == Integers.InRange && x.Low >= 0 && x.High < y.Low;
        return isAlwaysInRange ? ValueRange.Of(1) : Undecided;
    }

    // Integer arithmetic agrees with real arithmetic unless it wraps.
    private static ValueRange OfIntegers(Primitive primitive, ValueRange x, ValueRange y)
    {
        var unwrapped = RealCounterparts.TryGetValue(primitive, out var real) ? Corners(real, x, y) : ValueRange.Unknown;
        return unwrapped is { Low: >= int.MinValue, High: <= int.MaxValue } ? unwrapped : new(int.MinValue, int.MaxValue);
    }

    private static ValueRange OfFunction(Primitive primitive, ValueRange x, ValueRange y)
    {
        if (primitive == Functions.Abs)
        {
            return x.Magnitude;
        }

        if (primitive == Arithmetic.Divide)
        {
            return y.Magnitude.Low > 0 ? Corners(primitive, x, y) : ValueRange.Unknown;
        }

        if (primitive == Functions.Sin || primitive == Functions.Cos)
        {
            return OfSinusoid(primitive, x);
        }

        if (primitive == Functions.Sqrt && x.High >= 0)
        {
            return new(Math.Sqrt(Math.Max(0, x.Low)), Math.Sqrt(x.High), MayBeNaN: x.Low < 0);
        }

        if (Monotonic.Contains(primitive))
        {
            return Widened(Corners(primitive, x, x));
        }

        if (primitive == Functions.Hypot || primitive == Functions.Cosh)
        {
            return Widened(Corners(primitive, x.Magnitude, y.Magnitude));
        }

        if (primitive == Functions.Pow)
        {
            return OfPower(x, y);
        }

        return primitive == Functions.Atan2 ? new(-Math.PI, Math.PI) : ValueRange.Unknown;
    }

    private static ValueRange OfSinusoid(Primitive primitive, ValueRange x)
    {
        double maximizer = primitive == Functions.Sin ? Math.PI / 2 : 0;
        var ends = Widened(Corners(primitive, x, x));
        double low = MayContainAngle(x, maximizer + Math.PI) ? -1 : Math.Max(-1, ends.Low);
        double high = MayContainAngle(x, maximizer) ? 1 : Math.Min(1, ends.High);
        return new(low, high);
    }

    /// <summary>Whether angle + 2 pi k may lie in a range for some whole k.</summary>
    private static bool MayContainAngle(ValueRange x, double angle)
    {
        double firstTurn = (x.Low - angle) / (2 * Math.PI);
        double lastTurn = (x.High - angle) / (2 * Math.PI);
        return x.Magnitude.High > MaxAngle || Math.Floor(lastTurn + TurnMargin) >= firstTurn - TurnMargin;
    }

    private static ValueRange OfPower(ValueRange x, ValueRange y)
    {
        bool isWhole = y.Constant is { } exponent && exponent == Math.Floor(exponent);
        bool avoidsPole = x.Magnitude.Low > 0 || y.Low > 0;
        bool isReal = isWhole || x.Low >= 0;
        if (!avoidsPole || !isReal)
        {
            return ValueRange.Unknown;
        }

        bool isEven = isWhole && y.Low % 2 == 0;
        return Widened(Corners(Functions.Pow, isEven ? x.Magnitude : x, y));
    }

    private static ValueRange Widened(ValueRange range) => range.IsFinite
        ? new(range.Low - (Math.Abs(range.Low) * LibraryError), range.High + (Math.Abs(range.High) * LibraryError))
        : ValueRange.Unknown;

    private static ValueRange Corners(Primitive primitive, ValueRange x, ValueRange y)
    {
        double[] arguments = new double[2];
        return ValueRange.Empty.Join(At(x.Low, y.Low)).Join(At(x.Low, y.High)).Join(At(x.High, y.Low)).Join(At(x.High, y.High));

        ValueRange At(double first, double second)
        {
            arguments[0] = first;
            arguments[1] = second;
            return ValueRange.Of(primitive.Evaluate(arguments));
        }
    }
}
