using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>C#'s built-in binary operators on <c>double</c>, <c>int</c> and <c>bool</c>, with the checks that they imply.</summary>
internal static class NumberOperators
{
    private const BinaryOperatorKind IsEqual = BinaryOperatorKind.Equals;

    private static readonly Dictionary<BinaryOperatorKind, Forms> Table = new()
    {
        [Add] = new("+", Arithmetic.Add, Integers.Add, null),
        [Subtract] = new("-", Arithmetic.Subtract, Integers.Subtract, null),
        [Multiply] = new("*", Arithmetic.Multiply, Integers.Multiply, null),
        [Divide] = new("/", Arithmetic.Divide, Integers.Divide, null),
        [Remainder] = new("%", Arithmetic.Remainder, Integers.Remainder, null),
        [LeftShift] = new("<<", null, Integers.ShiftLeft, null),
        [RightShift] = new(">>", null, Integers.ShiftRight, null),
        [UnsignedRightShift] = new(">>>", null, Integers.ShiftRightUnsigned, null),
        [And] = new("&", null, Integers.And, Arithmetic.And),
        [Or] = new("|", null, Integers.Or, Arithmetic.Or),
        [ExclusiveOr] = new("^", null, Integers.Xor, Arithmetic.Differ),
        [IsEqual] = new("==", Arithmetic.Equal, Integers.Equal, null),
        [NotEquals] = new("!=", null, null, Arithmetic.Differ),
        [LessThan] = new("<", Arithmetic.Less, Integers.Less, null),
        [LessThanOrEqual] = new("<=", Arithmetic.LessOrEqual, Integers.LessOrEqual, null),
        [GreaterThan] = new(">", Arithmetic.Less, Integers.Less, null),
        [GreaterThanOrEqual] = new(">=", Arithmetic.LessOrEqual, Integers.LessOrEqual, null),
    };

    public static string SymbolOf(BinaryOperatorKind kind) => Table[kind].Symbol;

    /// <summary>An operator on two numbers of one type.</summary>
    public static Value Apply(Builder build, BinaryOperatorKind kind, Value left, Value right, bool isChecked = false)
    {
        var forms = Table[kind];
        switch (left.Type.Kind, kind)
        {
            case (IrTypeKind.Boolean, IsEqual):
                return build.Not(Apply(build, NotEquals, left, right));
            case (not IrTypeKind.Boolean, NotEquals):
                return build.Not(Apply(build, IsEqual, left, right));
            case (IrTypeKind.Integer, Divide or Remainder):
                CheckDivision(build, left, right);
                break;
            case (IrTypeKind.Integer, Add or Subtract or Multiply) when isChecked:
                var unwrapped = build.Apply(forms.Real!, build.Apply(Integers.ToReal, left), build.Apply(Integers.ToReal, right));
                CheckFitsInteger(build, unwrapped);
                break;
        }

        var primitive = left.Type.Kind switch
        {
            IrTypeKind.Real => forms.Real!,
            IrTypeKind.Integer => forms.Integer!,
            _ => forms.Boolean!,
        };
        return kind is GreaterThan or GreaterThanOrEqual ? build.Apply(primitive, right, left) : build.Apply(primitive, left, right);
    }

    public static void CheckFitsInteger(Builder build, Value real)
    {
        var isAboveMin = build.Apply(Arithmetic.Less, Value.Of(int.MinValue - 1.0), real);
        var isBelowMax = build.Apply(Arithmetic.Less, real, Value.Of(int.MaxValue + 1.0));
        build.Check(build.And(isAboveMin, isBelowMax));
    }

    // int.MinValue / -1 throws even in unchecked code.
    private static void CheckDivision(Builder build, Value dividend, Value divisor)
    {
        build.Check(Differs(divisor, 0));
        build.Check(build.Or(Differs(divisor, -1), Differs(dividend, int.MinValue)));

        Value Differs(Value number, int constant) => Apply(build, NotEquals, number, Value.Of(constant));
    }

    /// <summary>An operator's symbol, and its primitive for each type that has one.</summary>
    private sealed record Forms(string Symbol, Primitive? Real, Primitive? Integer, Primitive? Boolean);
}
