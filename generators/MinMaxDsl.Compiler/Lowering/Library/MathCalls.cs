using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers the static methods of <c>Math</c>, <c>double</c> and <c>int</c>, by the formulas that .NET itself uses.</summary>
internal sealed class MathCalls(Lowerer lower)
{
    private const double SmallestNormal = 2.2250738585072014e-308;

    private static readonly Primitive[] Roundings = [Functions.Round, Functions.RoundAwayFromZero, Functions.Truncate, Functions.Floor, Functions.Ceiling];

    private Builder Build => lower.Build;

    /// <returns>Null if the method has no vector form.</returns>
    public Operand? Call(IMethodSymbol method, Place[] arguments)
    {
        var owner = method.ContainingType;
        if (!method.IsStatic
            || !(owner.SpecialType is SpecialType.System_Double or SpecialType.System_Int32 || TypeMap.Is(owner, "System", "Math"))
            || method.Parameters.IsEmpty
            || method.Arity > 0
            || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None || TypeMap.Number(parameter.Type) is null))
        {
            return null;
        }

        var x = Array.ConvertAll(arguments, argument => argument.Read().Value);
        return x[0].Type.Kind == IrTypeKind.Real ? Real(method, x) : Integer(method, x);
    }

    public Value IsFinite(Value x) => Less(Build.Apply(Functions.Abs, x), double.PositiveInfinity);

    private Operand? Real(IMethodSymbol method, Value[] x) => method.Name switch
    {
        "Round" => Round(method, x) is { } rounded ? rounded : (Operand?)null,
        "IEEERemainder" => Build.Apply(Functions.Ieee754Remainder, x),
        "SinCos" => lower.Types.Compose(method.ReturnType, Build.Apply(Functions.Sin, x), Build.Apply(Functions.Cos, x)),
        "SinCosPi" => lower.Types.Compose(method.ReturnType, Build.Apply(Functions.SinPi, x), Build.Apply(Functions.CosPi, x)),

        // Unlike Math.Clamp, this one gives NaN for a NaN limit, and orders zeros by sign.
        "Clamp" when method.ContainingType.SpecialType == SpecialType.System_Double
            => Build.Apply(Functions.Min, Build.Apply(Functions.Max, x[0], CheckOrder(x, Arithmetic.Less)), x[2]),
        "Clamp" => Clamp(x, Arithmetic.Less),
        "ClampNative" => Build.Apply(Functions.MinNative, Build.Apply(Functions.MaxNative, x[0], CheckOrder(x, Arithmetic.Less)), x[2]),
        "Sign" => Sign(x[0], Arithmetic.Less),
        "Lerp" => Build.Apply(Functions.MultiplyAddEstimate, x[0], Build.Apply(Arithmetic.Subtract, Value.Of(1.0), x[2]), Build.Apply(Arithmetic.Multiply, x[1], x[2])),
        "DegreesToRadians" => Scale(x[0], Math.PI, 180),
        "RadiansToDegrees" => Scale(x[0], 180, Math.PI),
        "IsNaN" => Build.Apply(Arithmetic.IsNaN, x),
        "IsRealNumber" => Build.Not(Build.Apply(Arithmetic.IsNaN, x)),
        "IsFinite" => IsFinite(x[0]),
        "IsInfinity" => Equal(Build.Apply(Functions.Abs, x), Value.Of(double.PositiveInfinity)),
        "IsPositiveInfinity" => Equal(x[0], Value.Of(double.PositiveInfinity)),
        "IsNegativeInfinity" => Equal(x[0], Value.Of(double.NegativeInfinity)),
        "IsNegative" => Less(Build.Apply(Functions.CopySign, Value.Of(1.0), x[0]), 0),
        "IsPositive" => Build.Not(Less(Build.Apply(Functions.CopySign, Value.Of(1.0), x[0]), 0)),
        "IsNormal" => Build.And(IsFinite(x[0]), Build.Not(Less(Build.Apply(Functions.Abs, x), SmallestNormal))),
        "IsSubnormal" => Build.And(Build.Not(Equal(x[0], Value.Of(0.0))), Less(Build.Apply(Functions.Abs, x), SmallestNormal)),
        "IsInteger" => Build.And(IsFinite(x[0]), Equal(x[0], Build.Apply(Functions.Truncate, x))),
        "IsEvenInteger" or "IsOddInteger" => Equal(Build.Apply(Functions.Abs, Build.Apply(Arithmetic.Remainder, x[0], Value.Of(2.0))), Value.Of(method.Name == "IsOddInteger" ? 1.0 : 0.0)),
        _ => Functions.Find(method.Name, x.Length) is { } primitive ? Build.Apply(primitive, x) : (Operand?)null,
    };

    private Operand? Integer(IMethodSymbol method, Value[] x) => method.Name switch
    {
        "Min" => Build.Apply(Integers.Min, x),
        "Max" => Build.Apply(Integers.Max, x),
        "Clamp" => Clamp(x, Integers.Less),
        "Sign" => Sign(x[0], Integers.Less),
        "Abs" => Abs(x[0]),
        "IsEvenInteger" or "IsOddInteger" => Build.Apply(Integers.Equal, Build.Apply(Integers.And, x[0], Value.Of(1)), Value.Of(method.Name == "IsOddInteger" ? 1 : 0)),
        "DivRem" => lower.Types.Compose(method.ReturnType, lower.Operators.Numbers(Microsoft.CodeAnalysis.Operations.BinaryOperatorKind.Divide, x[0], x[1]), Build.Apply(Integers.Remainder, x)),
        _ => (Operand?)null,
    };

    private Value? Round(IMethodSymbol method, Value[] x)
    {
        bool hasDigits = x.Length > 1 && method.Parameters[1].Type.TypeKind != TypeKind.Enum;
        double? mode = x.Length > (hasDigits ? 2 : 1) ? x[^1].Number : 0;
        if (mode is not (>= 0 and <= 4) || (hasDigits && x[1].Number is not (>= 0 and <= 15)))
        {
            return null;
        }

        var rounding = Roundings[(int)mode];
        if (!hasDigits)
        {
            return Build.Apply(rounding, x[0]);
        }

        var scale = Value.Of(Enumerable.Repeat(10.0, (int)x[1].Number!).Aggregate(1.0, (power, ten) => power * ten));
        var rounded = Build.Apply(Arithmetic.Divide, Build.Apply(rounding, Build.Apply(Arithmetic.Multiply, x[0], scale)), scale);
        return Build.Select(Less(Build.Apply(Functions.Abs, x[0]), 1e16), rounded, x[0]);
    }

    private Value Clamp(Value[] x, Primitive less)
        => Build.Select(Build.Apply(less, x[0], CheckOrder(x, less)), x[1], Build.Select(Build.Apply(less, x[2], x[0]), x[2], x[0]));

    /// <summary>Checks a clamp's limits, and returns the lower one.</summary>
    private Value CheckOrder(Value[] x, Primitive less)
    {
        Build.Check(Build.Not(Build.Apply(less, x[2], x[1])));
        return x[1];
    }

    private Value Sign(Value x, Primitive less)
    {
        var zero = Value.Of(x.Type, 0);
        Build.Check(x.Type.Kind == IrTypeKind.Real ? Build.Not(Build.Apply(Arithmetic.IsNaN, x)) : Value.True);
        return Build.Select(Build.Apply(less, x, zero), Value.Of(-1), Build.Select(Build.Apply(less, zero, x), Value.Of(1), Value.Of(0)));
    }

    private Value Abs(Value n)
    {
        Build.Check(Build.Not(Build.Apply(Integers.Equal, n, Value.Of(int.MinValue))));
        return Build.Apply(Integers.Max, n, Build.Apply(Integers.Subtract, Value.Of(0), n));
    }

    private Value Scale(Value x, double factor, double divisor) => Build.Apply(Arithmetic.Divide, Build.Apply(Arithmetic.Multiply, x, Value.Of(factor)), Value.Of(divisor));

    private Value Less(Value x, double limit) => Build.Apply(Arithmetic.Less, x, Value.Of(limit));

    private Value Equal(Value x, Value y) => Build.Apply(Arithmetic.Equal, x, y);
}
