using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers the static methods of <c>Math</c>, <c>double</c> and <c>int</c>, by the formulas that .NET itself uses.</summary>
internal sealed class MathCalls(LoweringContext context)
{
    private const double SmallestNormal = 2.2250738585072014e-308;

    // As in Math.Round, which takes no more digits, and leaves larger numbers as they are.
    private const int MaxRoundingDigits = 15;
    private const double RoundingLimit = 1e16;

    // In the order of the values of MidpointRounding.
    private static readonly Primitive[] Roundings
        = [Functions.Round, Functions.RoundAwayFromZero, Functions.Truncate, Functions.Floor, Functions.Ceiling];

    private Builder Build => context.Build;

    /// <returns>Null if the method has no vector form.</returns>
    public Operand? TryCall(IMethodSymbol method, Place[] arguments)
    {
        var owner = method.ContainingType;
        bool isMath = owner.SpecialType is SpecialType.System_Double or SpecialType.System_Int32 || owner.IsNamed("System", "Math");
        if (!isMath || method is not { IsStatic: true, Arity: 0, Parameters.IsEmpty: false } || !method.Parameters.All(IsNumberByValue))
        {
            return null;
        }

        var x = Array.ConvertAll(arguments, argument => argument.Read().Value);
        return x[0].Type.Kind == IrTypeKind.Real ? OfReals(method, x) : OfIntegers(method, x);
    }

    public Value IsFinite(Value x) => Less(Abs(x), double.PositiveInfinity);

    private static bool IsNumberByValue(IParameterSymbol parameter)
        => parameter.RefKind == RefKind.None && TypeMap.FitsLane(parameter.Type);

    private Operand? OfReals(IMethodSymbol method, Value[] x) => method.Name switch
    {
        "Round" => Round(method, x),
        "IEEERemainder" => Build.Apply(Functions.Ieee754Remainder, x),
        "SinCos" => context.Types.Compose(method.ReturnType, Build.Apply(Functions.Sin, x), Build.Apply(Functions.Cos, x)),
        "SinCosPi" => context.Types.Compose(method.ReturnType, Build.Apply(Functions.SinPi, x), Build.Apply(Functions.CosPi, x)),

        // Unlike Math.Clamp, this one gives NaN for a NaN limit, and orders zeros by sign.
        "Clamp" when method.ContainingType.SpecialType == SpecialType.System_Double
            => ClampByMinMax(x[0], x[1], x[2], Functions.Min, Functions.Max),
        "Clamp" => ClampByComparing(x[0], x[1], x[2], Arithmetic.Less),
        "ClampNative" => ClampByMinMax(x[0], x[1], x[2], Functions.MinNative, Functions.MaxNative),
        "Sign" => Sign(x[0], Arithmetic.Less),
        "Lerp" => Lerp(x[0], x[1], x[2]),
        "DegreesToRadians" => Scale(x[0], Math.PI, 180),
        "RadiansToDegrees" => Scale(x[0], 180, Math.PI),
        "IsNaN" => Build.Apply(Arithmetic.IsNaN, x),
        "IsRealNumber" => Build.Not(Build.Apply(Arithmetic.IsNaN, x)),
        "IsFinite" => IsFinite(x[0]),
        "IsInfinity" => Equal(Abs(x[0]), double.PositiveInfinity),
        "IsPositiveInfinity" => Equal(x[0], double.PositiveInfinity),
        "IsNegativeInfinity" => Equal(x[0], double.NegativeInfinity),
        "IsNegative" => HasSignBit(x[0]),
        "IsPositive" => Build.Not(HasSignBit(x[0])),
        "IsNormal" => Build.And(IsFinite(x[0]), Build.Not(Less(Abs(x[0]), SmallestNormal))),
        "IsSubnormal" => Build.And(Build.Not(Equal(x[0], 0)), Less(Abs(x[0]), SmallestNormal)),
        "IsInteger" => Build.And(IsFinite(x[0]), Build.Apply(Arithmetic.Equal, x[0], Build.Apply(Functions.Truncate, x))),
        "IsEvenInteger" => Equal(Parity(x[0]), 0),
        "IsOddInteger" => Equal(Parity(x[0]), 1),
        _ when Functions.Find(method.Name, x.Length) is { } primitive => Build.Apply(primitive, x),
        _ => null,
    };

    private Operand? OfIntegers(IMethodSymbol method, Value[] x) => method.Name switch
    {
        "Min" => Build.Apply(Integers.Min, x),
        "Max" => Build.Apply(Integers.Max, x),
        "Clamp" => ClampByComparing(x[0], x[1], x[2], Integers.Less),
        "Sign" => Sign(x[0], Integers.Less),
        "Abs" => IntegerAbs(x[0]),
        "IsEvenInteger" => HasLowestBit(x[0], 0),
        "IsOddInteger" => HasLowestBit(x[0], 1),
        "DivRem" => DivRem(x[0], x[1], method.ReturnType),
        _ => (Operand?)null,
    };

    /// <returns>Null unless the mode and the number of digits are valid constants.</returns>
    private Operand? Round(IMethodSymbol method, Value[] x)
    {
        bool hasDigits = x.Length > 1 && method.Parameters[1].Type.TypeKind != TypeKind.Enum;
        bool hasMode = x.Length > (hasDigits ? 2 : 1);
        double? givenMode = hasMode ? x[^1].Number : (int)MidpointRounding.ToEven;
        if (givenMode is not { } mode || mode < 0 || mode >= Roundings.Length)
        {
            return null;
        }

        var rounding = Roundings[(int)mode];
        if (!hasDigits)
        {
            return Build.Apply(rounding, x[0]);
        }

        if (x[1].Number is not ({ } digits and >= 0 and <= MaxRoundingDigits))
        {
            return null;
        }

        // Unlike Math.Pow, repeated multiplication is exact on every host.
        var scale = Value.Of(Enumerable.Repeat(10.0, (int)digits).Aggregate(1.0, (power, ten) => power * ten));
        var scaled = Build.Apply(Arithmetic.Multiply, x[0], scale);
        var rounded = Build.Apply(Arithmetic.Divide, Build.Apply(rounding, scaled), scale);
        return Build.Select(Less(Abs(x[0]), RoundingLimit), rounded, x[0]);
    }

    private Value ClampByMinMax(Value x, Value lower, Value upper, Primitive min, Primitive max)
    {
        CheckOrder(lower, upper, Arithmetic.Less);
        return Build.Apply(min, Build.Apply(max, x, lower), upper);
    }

    private Value ClampByComparing(Value x, Value lower, Value upper, Primitive less)
    {
        CheckOrder(lower, upper, less);
        var isBelow = Build.Apply(less, x, lower);
        var isAbove = Build.Apply(less, upper, x);
        return Build.Select(isBelow, lower, Build.Select(isAbove, upper, x));
    }

    private void CheckOrder(Value lower, Value upper, Primitive less) => Build.Check(Build.Not(Build.Apply(less, upper, lower)));

    private Value Sign(Value x, Primitive less)
    {
        if (x.Type.Kind == IrTypeKind.Real)
        {
            Build.Check(Build.Not(Build.Apply(Arithmetic.IsNaN, x)));
        }

        var zero = Value.Of(x.Type, 0);
        var isNegative = Build.Apply(less, x, zero);
        var isPositive = Build.Apply(less, zero, x);
        return Build.Select(isNegative, Value.Of(-1), Build.Select(isPositive, Value.Of(1), Value.Of(0)));
    }

    // a (1 - t) + b t
    private Value Lerp(Value a, Value b, Value t)
    {
        var weightOfA = Build.Apply(Arithmetic.Subtract, Value.Of(1.0), t);
        return Build.Apply(Functions.MultiplyAddEstimate, a, weightOfA, Build.Apply(Arithmetic.Multiply, b, t));
    }

    private Value IntegerAbs(Value n)
    {
        Build.Check(Build.Not(Build.Apply(Integers.Equal, n, Value.Of(int.MinValue))));
        return Build.Apply(Integers.Max, n, Build.Apply(Integers.Subtract, Value.Of(0), n));
    }

    // The quotient's checks cover the remainder too.
    private Composite DivRem(Value dividend, Value divisor, ITypeSymbol pair)
    {
        var quotient = NumberOperators.Apply(Build, BinaryOperatorKind.Divide, dividend, divisor);
        return context.Types.Compose(pair, quotient, Build.Apply(Integers.Remainder, dividend, divisor));
    }

    private Value HasLowestBit(Value n, int bit) => Build.Apply(Integers.Equal, Build.Apply(Integers.And, n, Value.Of(1)), Value.Of(bit));

    private Value HasSignBit(Value x) => Less(Build.Apply(Functions.CopySign, Value.Of(1.0), x), 0);

    private Value Parity(Value x) => Abs(Build.Apply(Arithmetic.Remainder, x, Value.Of(2.0)));

    private Value Scale(Value x, double factor, double divisor)
        => Build.Apply(Arithmetic.Divide, Build.Apply(Arithmetic.Multiply, x, Value.Of(factor)), Value.Of(divisor));

    private Value Abs(Value x) => Build.Apply(Functions.Abs, x);

    private Value Less(Value x, double limit) => Build.Apply(Arithmetic.Less, x, Value.Of(limit));

    private Value Equal(Value x, double constant) => Build.Apply(Arithmetic.Equal, x, Value.Of(constant));
}
