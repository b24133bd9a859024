using MinMaxDsl.Intervals;

namespace MinMaxDsl.CompilerServices;

// Arithmetic and the elementary functions: each one's range, and the range of its slope.
public readonly ref partial struct Box
{
    /// <summary><c>-x</c>.</summary>
    public Bounded Negate(Bounded x) => Link(-x.Range, x, -1);

    /// <summary><c>x + y</c>.</summary>
    public Bounded Add(Bounded x, Bounded y) => Link(x.Range + y.Range, x, 1, y, 1);

    /// <summary><c>x - y</c>.</summary>
    public Bounded Subtract(Bounded x, Bounded y) => Link(x.Range - y.Range, x, 1, y, -1);

    /// <summary><c>x * y</c>.</summary>
    public Bounded Multiply(Bounded x, Bounded y) => Link(x.Range * y.Range, x, y.Range, y, x.Range);

    /// <summary><c>x * x</c>, which is never negative.</summary>
    public Bounded Square(Bounded x) => Link(Elementary.Square(x.Range), x, x.Range + x.Range);

    /// <summary><c>x / y</c>.</summary>
    public Bounded Divide(Bounded x, Bounded y)
    {
        var quotient = x.Range / y.Range;
        return Link(quotient, x, x.Node == 0 ? default : 1 / y.Range, y, y.Node == 0 ? default : -quotient / y.Range);
    }

    /// <summary><see cref="Math.Pow"/>.</summary>
    public Bounded Pow(Bounded x, Bounded y)
    {
        var (a, b, power) = (x.Range, y.Range, Elementary.Pow(x.Range, y.Range));
        return Link(power, x, x.Node == 0 || b.IsZero ? default : b * Elementary.Pow(a, b - 1), y, y.Node == 0 ? default : a.Lower > 0 ? power * Elementary.Log(a) : Interval.Entire);
    }

    /// <summary><see cref="double.Hypot"/>.</summary>
    public Bounded Hypot(Bounded x, Bounded y)
    {
        var length = Elementary.Hypot(x.Range, y.Range);
        return Link(length, x, (x.Range / length).Within(-1, 1), y, (y.Range / length).Within(-1, 1));
    }

    /// <summary><see cref="Math.Atan2"/>.</summary>
    public Bounded Atan2(Bounded y, Bounded x)
    {
        var square = Elementary.Square(x.Range) + Elementary.Square(y.Range);
        return Link(Elementary.Atan2(y.Range, x.Range), y, x.Range / square, x, -y.Range / square);
    }

    /// <summary><see cref="Math.Abs(double)"/>.</summary>
    public Bounded Abs(Bounded x) => Link(Elementary.Abs(x.Range), x, x.Node == 0 ? default : x.Range.Lower > 0 ? 1 : x.Range.Upper < 0 ? -1 : new Interval(-1, 1));

    /// <summary><see cref="Math.Sqrt(double)"/>.</summary>
    public Bounded Sqrt(Bounded x)
    {
        var range = Elementary.Sqrt(x.Range);
        return Link(range, x, x.Node == 0 ? default : 0.5 * Reciprocal(range));
    }

    /// <summary><see cref="Math.Cbrt(double)"/>.</summary>
    public Bounded Cbrt(Bounded x)
    {
        var range = Elementary.Cbrt(x.Range);
        return Link(range, x, x.Node == 0 ? default : Reciprocal(3 * Elementary.Square(range)));
    }

    /// <summary><see cref="Math.Exp(double)"/>.</summary>
    public Bounded Exp(Bounded x)
    {
        var range = Elementary.Exp(x.Range);
        return Link(range, x, x.Node == 0 ? default : range);
    }

    /// <summary><see cref="Math.Log(double)"/>.</summary>
    public Bounded Log(Bounded x) => Link(Elementary.Log(x.Range), x, x.Node == 0 ? default : Reciprocal(x.Range));

    /// <summary><see cref="Math.Log2(double)"/>.</summary>
    public Bounded Log2(Bounded x) => Link(Elementary.Log2(x.Range), x, x.Node == 0 ? default : Reciprocal(x.Range * Elementary.Log(2)));

    /// <summary><see cref="Math.Log10(double)"/>.</summary>
    public Bounded Log10(Bounded x) => Link(Elementary.Log10(x.Range), x, x.Node == 0 ? default : Reciprocal(x.Range * Elementary.Log(10)));

    /// <summary><see cref="Math.Sin(double)"/>.</summary>
    public Bounded Sin(Bounded x) => Link(Elementary.Sin(x.Range), x, x.Node == 0 ? default : Elementary.Cos(x.Range));

    /// <summary><see cref="Math.Cos(double)"/>.</summary>
    public Bounded Cos(Bounded x) => Link(Elementary.Cos(x.Range), x, x.Node == 0 ? default : -Elementary.Sin(x.Range));

    /// <summary><see cref="Math.Tan(double)"/>.</summary>
    public Bounded Tan(Bounded x)
    {
        var range = Elementary.Tan(x.Range);
        return Link(range, x, x.Node == 0 ? default : 1 + Elementary.Square(range));
    }

    /// <summary><see cref="Math.Asin(double)"/>.</summary>
    public Bounded Asin(Bounded x) => Link(Elementary.Asin(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Sqrt(1 - Elementary.Square(x.Range))));

    /// <summary><see cref="Math.Acos(double)"/>.</summary>
    public Bounded Acos(Bounded x) => Link(Elementary.Acos(x.Range), x, x.Node == 0 ? default : -Reciprocal(Elementary.Sqrt(1 - Elementary.Square(x.Range))));

    /// <summary><see cref="Math.Atan(double)"/>.</summary>
    public Bounded Atan(Bounded x) => Link(Elementary.Atan(x.Range), x, x.Node == 0 ? default : Reciprocal(1 + Elementary.Square(x.Range)));

    /// <summary><see cref="Math.Sinh(double)"/>.</summary>
    public Bounded Sinh(Bounded x) => Link(Elementary.Sinh(x.Range), x, x.Node == 0 ? default : Elementary.Cosh(x.Range));

    /// <summary><see cref="Math.Cosh(double)"/>.</summary>
    public Bounded Cosh(Bounded x) => Link(Elementary.Cosh(x.Range), x, x.Node == 0 ? default : Elementary.Sinh(x.Range));

    /// <summary><see cref="Math.Tanh(double)"/>.</summary>
    public Bounded Tanh(Bounded x) => Link(Elementary.Tanh(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Square(Elementary.Cosh(x.Range))));

    /// <summary><see cref="Math.Asinh(double)"/>.</summary>
    public Bounded Asinh(Bounded x) => Link(Elementary.Asinh(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Hypot(x.Range, 1)));

    /// <summary><see cref="Math.Acosh(double)"/>.</summary>
    public Bounded Acosh(Bounded x) => Link(Elementary.Acosh(x.Range), x, x.Node == 0 ? default : Reciprocal(Elementary.Sqrt(Elementary.Square(x.Range) - 1)));

    /// <summary><see cref="Math.Atanh(double)"/>.</summary>
    public Bounded Atanh(Bounded x) => Link(Elementary.Atanh(x.Range), x, x.Node == 0 ? default : Reciprocal(1 - Elementary.Square(x.Range)));

    // Of a quantity that is not negative wherever the function is defined, so that a pole keeps its sign.
    private static Interval Reciprocal(Interval x) => x.Lower > 0 ? 1 / x : x.Upper > 0 ? new((1 / (Interval)x.Upper).Lower, double.PositiveInfinity) : Interval.Entire;
}
