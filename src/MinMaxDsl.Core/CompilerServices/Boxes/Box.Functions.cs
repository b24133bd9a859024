using MinMaxDsl.Intervals;

namespace MinMaxDsl.CompilerServices;

// Arithmetic and the elementary functions: each one's range, and the range of its derivative.
// An operand whose node is 0 is a constant, so the derivative by it is not computed.
public readonly ref partial struct Box
{
    /// <summary><c>-x</c>.</summary>
    public Bounded Negate(Bounded x) => Chain(-x.Range, x, -1);

    /// <summary><c>x + y</c>.</summary>
    public Bounded Add(Bounded x, Bounded y) => Chain(x.Range + y.Range, x, 1, y, 1);

    /// <summary><c>x - y</c>.</summary>
    public Bounded Subtract(Bounded x, Bounded y) => Chain(x.Range - y.Range, x, 1, y, -1);

    /// <summary><c>x * y</c>.</summary>
    public Bounded Multiply(Bounded x, Bounded y) => Chain(x.Range * y.Range, x, y.Range, y, x.Range);

    /// <summary><c>x * x</c>, which is never negative.</summary>
    public Bounded Square(Bounded x) => Chain(Elementary.Square(x.Range), x, x.Range + x.Range);

    /// <summary><c>x / y</c>.</summary>
    public Bounded Divide(Bounded x, Bounded y)
    {
        var quotient = x.Range / y.Range;
        var byX = x.Node == 0 ? default : 1 / y.Range;
        var byY = y.Node == 0 ? default : -quotient / y.Range;
        return Chain(quotient, x, byX, y, byY);
    }

    /// <summary><see cref="Math.Pow"/>.</summary>
    public Bounded Pow(Bounded x, Bounded y)
    {
        // ∂/∂x = y·x^(y − 1), and ∂/∂y = x^y·ln x where x > 0.
        var power = Elementary.Pow(x.Range, y.Range);
        var byX = x.Node == 0 || y.Range.IsZero ? default : y.Range * Elementary.Pow(x.Range, y.Range - 1);
        Interval byY = default;
        if (y.Node != 0)
        {
            byY = x.Range.Lower > 0 ? power * Elementary.Log(x.Range) : Interval.Entire;
        }

        return Chain(power, x, byX, y, byY);
    }

    /// <summary><see cref="double.Hypot"/>.</summary>
    public Bounded Hypot(Bounded x, Bounded y)
    {
        var length = Elementary.Hypot(x.Range, y.Range);
        return Chain(length, x, (x.Range / length).Within(-1, 1), y, (y.Range / length).Within(-1, 1));
    }

    /// <summary><see cref="Math.Atan2"/>.</summary>
    public Bounded Atan2(Bounded y, Bounded x)
    {
        var square = Elementary.Square(x.Range) + Elementary.Square(y.Range);
        return Chain(Elementary.Atan2(y.Range, x.Range), y, x.Range / square, x, -y.Range / square);
    }

    /// <summary><see cref="Math.Abs(double)"/>.</summary>
    public Bounded Abs(Bounded x) => Chain(Elementary.Abs(x.Range), x, x.Node == 0 ? default : AbsDerivative(x.Range));

    /// <summary><see cref="Math.Sqrt(double)"/>.</summary>
    public Bounded Sqrt(Bounded x)
    {
        var range = Elementary.Sqrt(x.Range);
        return Chain(range, x, x.Node == 0 ? default : 0.5 * Reciprocal(range));
    }

    /// <summary><see cref="Math.Cbrt(double)"/>.</summary>
    public Bounded Cbrt(Bounded x)
    {
        var range = Elementary.Cbrt(x.Range);
        return Chain(range, x, x.Node == 0 ? default : Reciprocal(3 * Elementary.Square(range)));
    }

    /// <summary><see cref="Math.Exp(double)"/>.</summary>
    public Bounded Exp(Bounded x)
    {
        var range = Elementary.Exp(x.Range);
        return Chain(range, x, x.Node == 0 ? default : range);
    }

    /// <summary><see cref="Math.Log(double)"/>.</summary>
    public Bounded Log(Bounded x) => Chain(Elementary.Log(x.Range), x, x.Node == 0 ? default : Reciprocal(x.Range));

    /// <summary><see cref="Math.Log2(double)"/>.</summary>
    public Bounded Log2(Bounded x) => Chain(Elementary.Log2(x.Range), x, x.Node == 0 ? default : Reciprocal(x.Range * Elementary.Log(2)));

    /// <summary><see cref="Math.Log10(double)"/>.</summary>
    public Bounded Log10(Bounded x)
        => Chain(Elementary.Log10(x.Range), x, x.Node == 0 ? default : Reciprocal(x.Range * Elementary.Log(10)));

    /// <summary><see cref="Math.Sin(double)"/>.</summary>
    public Bounded Sin(Bounded x) => Chain(Elementary.Sin(x.Range), x, x.Node == 0 ? default : Elementary.Cos(x.Range));

    /// <summary><see cref="Math.Cos(double)"/>.</summary>
    public Bounded Cos(Bounded x) => Chain(Elementary.Cos(x.Range), x, x.Node == 0 ? default : -Elementary.Sin(x.Range));

    /// <summary><see cref="Math.Tan(double)"/>.</summary>
    public Bounded Tan(Bounded x)
    {
        var range = Elementary.Tan(x.Range);
        return Chain(range, x, x.Node == 0 ? default : 1 + Elementary.Square(range));
    }

    /// <summary><see cref="Math.Asin(double)"/>.</summary>
    public Bounded Asin(Bounded x)
        => Chain(Elementary.Asin(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Sqrt(1 - Elementary.Square(x.Range))));

    /// <summary><see cref="Math.Acos(double)"/>.</summary>
    public Bounded Acos(Bounded x)
        => Chain(Elementary.Acos(x.Range), x, x.Node == 0 ? default : -Reciprocal(Elementary.Sqrt(1 - Elementary.Square(x.Range))));

    /// <summary><see cref="Math.Atan(double)"/>.</summary>
    public Bounded Atan(Bounded x)
        => Chain(Elementary.Atan(x.Range), x, x.Node == 0 ? default : Reciprocal(1 + Elementary.Square(x.Range)));

    /// <summary><see cref="Math.Sinh(double)"/>.</summary>
    public Bounded Sinh(Bounded x) => Chain(Elementary.Sinh(x.Range), x, x.Node == 0 ? default : Elementary.Cosh(x.Range));

    /// <summary><see cref="Math.Cosh(double)"/>.</summary>
    public Bounded Cosh(Bounded x) => Chain(Elementary.Cosh(x.Range), x, x.Node == 0 ? default : Elementary.Sinh(x.Range));

    /// <summary><see cref="Math.Tanh(double)"/>.</summary>
    public Bounded Tanh(Bounded x)
        => Chain(Elementary.Tanh(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Square(Elementary.Cosh(x.Range))));

    /// <summary><see cref="Math.Asinh(double)"/>.</summary>
    public Bounded Asinh(Bounded x)
        => Chain(Elementary.Asinh(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Hypot(x.Range, 1)));

    /// <summary><see cref="Math.Acosh(double)"/>.</summary>
    public Bounded Acosh(Bounded x)
        => Chain(Elementary.Acosh(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Sqrt(Elementary.Square(x.Range) - 1)));

    /// <summary><see cref="Math.Atanh(double)"/>.</summary>
    public Bounded Atanh(Bounded x)
        => Chain(Elementary.Atanh(x.Range), x, x.Node == 0 ? default : Reciprocal(1 - Elementary.Square(x.Range)));

    private static Interval AbsDerivative(Interval x) => x switch
    {
        { Lower: > 0 } => 1,
        { Upper: < 0 } => -1,
        _ => new Interval(-1, 1),
    };

    // Of a quantity that is not negative wherever the function is defined, so that a pole keeps its sign.
    private static Interval Reciprocal(Interval x) => x switch
    {
        { Lower: > 0 } => 1 / x,
        { Upper: > 0 } => new Interval((1 / (Interval)x.Upper).Lower, double.PositiveInfinity),
        _ => Interval.Entire,
    };
}
