using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>System.Numerics.Complex</c> to pairs of reals, rounding each step as .NET does.</summary>
internal sealed class ComplexNumbers(LoweringContext context, ITypeSymbol type)
{
    private Builder Build => context.Build;

    public Operand Constant(string name) => name switch
    {
        "Zero" => Of(Value.Of(0.0), Value.Of(0.0)),
        "One" => Of(Value.Of(1.0), Value.Of(0.0)),
        "ImaginaryOne" => Of(Value.Of(0.0), Value.Of(1.0)),
        "NaN" => Of(Value.Of(double.NaN), Value.Of(double.NaN)),
        "Infinity" => Of(Value.Of(double.PositiveInfinity), Value.Of(double.PositiveInfinity)),
        _ => new Unusable($"Complex.{name} has no vector form"),
    };

    /// <returns>Null if the method has no vector form.</returns>
    public Operand? TryCall(IMethodSymbol method, Operand[] arguments)
    {
        if (arguments.SelectMany(argument => argument.Leaves).Any(leaf => leaf.Type.Kind != IrTypeKind.Real))
        {
            return null;
        }

        return (method.Name, Array.ConvertAll(arguments, argument => argument.Leaves)) switch
        {
            ("get_Real", [[var a, _]]) => a,
            ("get_Imaginary", [[_, var b]]) => b,
            ("get_Magnitude" or "Abs", [var z]) => Magnitude(z),
            ("get_Phase", [[var a, var b]]) => Phase(a, b),
            ("op_UnaryPlus", _) => arguments[0],
            ("op_UnaryNegation" or "Negate", [[var a, var b]]) => Of(Negate(a), Negate(b)),
            ("Conjugate", [[var a, var b]]) => Of(a, Negate(b)),
            ("op_Addition" or "Add", [[var a, var b], [var c, var d]]) => Of(Add(a, c), Add(b, d)),
            ("op_Addition" or "Add", [[var a, var b], [var c]]) => Of(Add(a, c), b),
            ("op_Addition" or "Add", [[var a], [var c, var d]]) => Of(Add(a, c), d),
            ("op_Subtraction" or "Subtract", [[var a, var b], [var c, var d]]) => Of(Subtract(a, c), Subtract(b, d)),
            ("op_Subtraction" or "Subtract", [[var a, var b], [var c]]) => Of(Subtract(a, c), b),
            ("op_Subtraction" or "Subtract", [[var a], [var c, var d]]) => Of(Subtract(a, c), Negate(d)),
            ("op_Multiply" or "Multiply", [[var a, var b], [var c, var d]]) => Product(a, b, c, d),
            ("op_Multiply" or "Multiply", [[var a, var b], [var c]]) => Scaled(a, b, Arithmetic.Multiply, c, Value.True),
            ("op_Multiply" or "Multiply", [[var a], [var c, var d]]) => Scaled(c, d, Arithmetic.Multiply, a, Value.True),
            ("op_Division" or "Divide", [[var a, var b], [var c]]) => Scaled(a, b, Arithmetic.Divide, c, Build.Not(IsZero(c))),
            ("op_Division" or "Divide", [var z, [var c, var d]]) => Quotient(z[0], z.ElementAtOrDefault(1), c, d),
            ("Reciprocal", [[var c, var d]]) => Reciprocal(c, d),
            ("op_Equality", [var z, var w]) => Equal(z, w),
            ("op_Inequality", [var z, var w]) => Build.Not(Equal(z, w)),
            ("FromPolarCoordinates", [[var size], [var angle]]) => Polar(size, angle),
            ("Exp", [[var a, var b]]) => Polar(Build.Apply(Functions.Exp, a), b),
            ("Log", [[var a, var b]]) => Of(Build.Apply(Functions.Log, Magnitude(a, b)), Phase(a, b)),
            ("Sinh", [[var a, var b]]) => Of(Times(Sinh(a), Cos(b)), Times(Cosh(a), Sin(b))),
            ("Cosh", [[var a, var b]]) => Of(Times(Cosh(a), Cos(b)), Times(Sinh(a), Sin(b))),
            ("Sin", [[var a, var b]]) => Of(Times(Sin(a), Cosh(b)), Times(Cos(a), Sinh(b))),
            ("Cos", [[var a, var b]]) => Of(Times(Cos(a), Cosh(b)), Negate(Times(Sin(a), Sinh(b)))),
            _ => (Operand?)null,
        };
    }

    private Composite Of(Value real, Value imaginary) => context.Types.Compose(type, real, imaginary);

    private Composite Polar(Value size, Value angle) => Of(Times(size, Cos(angle)), Times(size, Sin(angle)));

    private Composite Product(Value a, Value b, Value c, Value d) => Of(Subtract(Times(a, c), Times(b, d)), Add(Times(b, c), Times(a, d)));

    // .NET takes the reciprocal of zero to be zero.
    private Operand Reciprocal(Value c, Value d)
    {
        var isZero = Build.And(IsZero(c), IsZero(d));
        return context.Flow.Branch(isZero, () => Constant("Zero"), () => Quotient(Value.Of(1.0), Value.Of(0.0), c, d));
    }

    // A part that is not finite spoils the other one.
    private Composite Scaled(Value a, Value b, Primitive scale, Value factor, Value isDefined)
    {
        return Of(Part(a, b), Part(b, a));

        Value Part(Value own, Value other)
        {
            var isUnspoilt = Build.And(isDefined, new MathCalls(context).IsFinite(other));
            return Build.Select(isUnspoilt, Build.Apply(scale, own, factor), Value.Of(double.NaN));
        }
    }

    // (a + bi) / (c + di), where a real dividend has no b.
    // Smith (1962): divide through by the divisor's larger part. Choosing the parts first lets both cases share three divisions.
    private Composite Quotient(Value a, Value? b, Value c, Value d)
    {
        var isRealLarger = Build.Apply(Arithmetic.Less, Build.Apply(Functions.Abs, d), Build.Apply(Functions.Abs, c));
        var large = Build.Select(isRealLarger, c, d);
        var small = Build.Select(isRealLarger, d, c);
        var ratio = Build.Apply(Arithmetic.Divide, small, large);
        var divisor = Add(large, Times(small, ratio));
        Value real;
        Value imaginary;
        if (b is null)
        {
            real = Build.Select(isRealLarger, a, Times(a, ratio));
            imaginary = Negate(Build.Select(isRealLarger, Times(a, ratio), a));
        }
        else
        {
            real = Build.Select(isRealLarger, Add(a, Times(b, ratio)), Add(b, Times(a, ratio)));
            imaginary = Build.Select(isRealLarger, Subtract(b, Times(a, ratio)), Subtract(Times(b, ratio), a));
        }

        return Of(Build.Apply(Arithmetic.Divide, real, divisor), Build.Apply(Arithmetic.Divide, imaginary, divisor));
    }

    private Value Equal(Value[] z, Value[] w)
        => Build.And(Build.Apply(Arithmetic.Equal, z[0], w[0]), Build.Apply(Arithmetic.Equal, z[1], w[1]));

    private Value Magnitude(params Value[] parts) => Build.Apply(Functions.Hypot, parts);

    private Value Phase(Value a, Value b) => Build.Apply(Functions.Atan2, b, a);

    private Value Sin(Value x) => Build.Apply(Functions.Sin, x);

    private Value Cos(Value x) => Build.Apply(Functions.Cos, x);

    private Value Sinh(Value x) => Build.Apply(Functions.Sinh, x);

    private Value Cosh(Value x) => Build.Apply(Functions.Cosh, x);

    private Value IsZero(Value x) => Build.Apply(Arithmetic.Equal, x, Value.Of(0.0));

    private Value Negate(Value x) => Build.Apply(Arithmetic.Negate, x);

    private Value Add(Value x, Value y) => Build.Apply(Arithmetic.Add, x, y);

    private Value Subtract(Value x, Value y) => Build.Apply(Arithmetic.Subtract, x, y);

    private Value Times(Value x, Value y) => Build.Apply(Arithmetic.Multiply, x, y);
}
