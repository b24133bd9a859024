using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>System.Numerics.Complex</c> to pairs of reals, rounding each step as .NET does.</summary>
internal sealed class ComplexNumbers(Lowerer lower, ITypeSymbol type)
{
    private Builder Build => lower.Build;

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
    public Operand? Call(IMethodSymbol method, Operand[] arguments)
    {
        if (arguments.SelectMany(argument => argument.Leaves).Any(leaf => leaf.Type.Kind != IrTypeKind.Real))
        {
            return null;
        }

        return (method.Name, Array.ConvertAll(arguments, argument => argument.Leaves)) switch
        {
            ("get_Real", [[var a, _]]) => a,
            ("get_Imaginary", [[_, var b]]) => b,
            ("get_Magnitude" or "Abs", [var z]) => Build.Apply(Functions.Hypot, z),
            ("get_Phase", [[var a, var b]]) => Build.Apply(Functions.Atan2, b, a),
            ("op_UnaryPlus", _) => arguments[0],
            ("op_UnaryNegation" or "Negate", [[var a, var b]]) => Of(Negate(a), Negate(b)),
            ("Conjugate", [[var a, var b]]) => Of(a, Negate(b)),
            ("op_Addition" or "Add", [[var a, var b], [var c, var d]]) => Of(Add(a, c), Add(b, d)),
            ("op_Addition" or "Add", [[var a, var b], [var c]]) => Of(Add(a, c), b),
            ("op_Addition" or "Add", [[var a], [var c, var d]]) => Of(Add(a, c), d),
            ("op_Subtraction" or "Subtract", [[var a, var b], [var c, var d]]) => Of(Subtract(a, c), Subtract(b, d)),
            ("op_Subtraction" or "Subtract", [[var a, var b], [var c]]) => Of(Subtract(a, c), b),
            ("op_Subtraction" or "Subtract", [[var a], [var c, var d]]) => Of(Subtract(a, c), Negate(d)),
            ("op_Multiply" or "Multiply", [[var a, var b], [var c, var d]]) => Of(Subtract(Times(a, c), Times(b, d)), Add(Times(b, c), Times(a, d))),
            ("op_Multiply" or "Multiply", [[var a, var b], [var c]]) => Scaled(a, b, Arithmetic.Multiply, c, Value.True),
            ("op_Multiply" or "Multiply", [[var a], [var c, var d]]) => Scaled(c, d, Arithmetic.Multiply, a, Value.True),
            ("op_Division" or "Divide", [[var a, var b], [var c]]) => Scaled(a, b, Arithmetic.Divide, c, Build.Not(IsZero(c))),
            ("op_Division" or "Divide", [var z, [var c, var d]]) => Quotient(z[0], z.ElementAtOrDefault(1), c, d),
            ("Reciprocal", [[var c, var d]]) => lower.Flow.Branch(Build.And(IsZero(c), IsZero(d)), () => Constant("Zero"), () => Quotient(Value.Of(1.0), Value.Of(0.0), c, d)),
            ("op_Equality", [var z, var w]) => Equal(z, w),
            ("op_Inequality", [var z, var w]) => Build.Not(Equal(z, w)),
            ("FromPolarCoordinates", [[var size], [var angle]]) => Polar(size, angle),
            ("Exp", [[var a, var b]]) => Polar(Build.Apply(Functions.Exp, a), b),
            ("Log", [[var a, var b]]) => Of(Build.Apply(Functions.Log, Build.Apply(Functions.Hypot, a, b)), Build.Apply(Functions.Atan2, b, a)),
            ("Sinh", [[var a, var b]]) => Of(Product(Functions.Sinh, a, Functions.Cos, b), Product(Functions.Cosh, a, Functions.Sin, b)),
            ("Cosh", [[var a, var b]]) => Of(Product(Functions.Cosh, a, Functions.Cos, b), Product(Functions.Sinh, a, Functions.Sin, b)),
            ("Sin", [[var a, var b]]) => Of(Product(Functions.Sin, a, Functions.Cosh, b), Product(Functions.Cos, a, Functions.Sinh, b)),
            ("Cos", [[var a, var b]]) => Of(Product(Functions.Cos, a, Functions.Cosh, b), Negate(Product(Functions.Sin, a, Functions.Sinh, b))),
            _ => (Operand?)null,
        };
    }

    private Composite Of(Value real, Value imaginary) => lower.Types.Compose(type, real, imaginary);

    private Composite Polar(Value size, Value angle) => Of(Times(size, Build.Apply(Functions.Cos, angle)), Times(size, Build.Apply(Functions.Sin, angle)));

    // A part that is not finite spoils the other one.
    private Composite Scaled(Value a, Value b, Primitive scale, Value factor, Value isDefined)
    {
        return Of(Part(a, b), Part(b, a));

        Value Part(Value own, Value other) => Build.Select(Build.And(isDefined, new MathCalls(lower).IsFinite(other)), Build.Apply(scale, own, factor), Value.Of(double.NaN));
    }

    // Smith (1962): divide through by the divisor's larger part. Choosing the parts first lets both cases share three divisions.
    private Composite Quotient(Value a, Value? b, Value c, Value d)
    {
        var isRealLarger = Build.Apply(Arithmetic.Less, Build.Apply(Functions.Abs, d), Build.Apply(Functions.Abs, c));
        var (large, small) = (Build.Select(isRealLarger, c, d), Build.Select(isRealLarger, d, c));
        var ratio = Build.Apply(Arithmetic.Divide, small, large);
        var divisor = Add(large, Times(small, ratio));
        var (real, imaginary) = b is null
            ? (Build.Select(isRealLarger, a, Times(a, ratio)), Negate(Build.Select(isRealLarger, Times(a, ratio), a)))
            : (Build.Select(isRealLarger, Add(a, Times(b, ratio)), Add(b, Times(a, ratio))), Build.Select(isRealLarger, Subtract(b, Times(a, ratio)), Subtract(Times(b, ratio), a)));
        return Of(Build.Apply(Arithmetic.Divide, real, divisor), Build.Apply(Arithmetic.Divide, imaginary, divisor));
    }

    private Value Equal(Value[] z, Value[] w) => Build.And(Build.Apply(Arithmetic.Equal, z[0], w[0]), Build.Apply(Arithmetic.Equal, z[1], w[1]));

    private Value Product(Primitive f, Value x, Primitive g, Value y) => Times(Build.Apply(f, x), Build.Apply(g, y));

    private Value IsZero(Value x) => Build.Apply(Arithmetic.Equal, x, Value.Of(0.0));

    private Value Negate(Value x) => Build.Apply(Arithmetic.Negate, x);

    private Value Add(Value x, Value y) => Build.Apply(Arithmetic.Add, x, y);

    private Value Subtract(Value x, Value y) => Build.Apply(Arithmetic.Subtract, x, y);

    private Value Times(Value x, Value y) => Build.Apply(Arithmetic.Multiply, x, y);
}
