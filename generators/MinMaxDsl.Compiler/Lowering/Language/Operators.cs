using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using static Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers unary and binary operators.</summary>
internal sealed class Operators(Lowerer lower)
{
    private static readonly Dictionary<BinaryOperatorKind, (string Symbol, Primitive? Real, Primitive Integer, Primitive? Boolean)> Table = new()
    {
        [Add] = ("+", Arithmetic.Add, Integers.Add, null),
        [Subtract] = ("-", Arithmetic.Subtract, Integers.Subtract, null),
        [Multiply] = ("*", Arithmetic.Multiply, Integers.Multiply, null),
        [Divide] = ("/", Arithmetic.Divide, Integers.Divide, null),
        [Remainder] = ("%", Arithmetic.Remainder, Integers.Remainder, null),
        [LeftShift] = ("<<", null, Integers.ShiftLeft, null),
        [RightShift] = (">>", null, Integers.ShiftRight, null),
        [UnsignedRightShift] = (">>>", null, Integers.ShiftRightUnsigned, null),
        [And] = ("&", null, Integers.And, Arithmetic.And),
        [Or] = ("|", null, Integers.Or, Arithmetic.Or),
        [ExclusiveOr] = ("^", null, Integers.Xor, Arithmetic.Differ),
        [BinaryOperatorKind.Equals] = ("==", Arithmetic.Equal, Integers.Equal, null),
        [NotEquals] = ("!=", null, Integers.Equal, Arithmetic.Differ),
        [LessThan] = ("<", Arithmetic.Less, Integers.Less, null),
        [LessThanOrEqual] = ("<=", Arithmetic.LessOrEqual, Integers.LessOrEqual, null),
        [GreaterThan] = (">", Arithmetic.Less, Integers.Less, null),
        [GreaterThanOrEqual] = (">=", Arithmetic.LessOrEqual, Integers.LessOrEqual, null),
    };

    private Builder Build => lower.Build;

    private ITypeSymbol Boolean => lower.Sources.Compilation.GetSpecialType(SpecialType.System_Boolean);

    /// <summary>Lowers a long sum from its far end, so that its length does not count as nesting.</summary>
    public Operand Chain(IBinaryOperation last)
    {
        var links = new Stack<IBinaryOperation>([last]);
        while (links.Peek().LeftOperand is IBinaryOperation { ConstantValue.HasValue: false } earlier)
        {
            links.Push(earlier);
        }

        return links.Aggregate(lower.Lower(links.Peek().LeftOperand), (left, link) => lower.At(link, _ => Link(link, left)));
    }

    public Operand Unary(IUnaryOperation unary)
    {
        var operand = lower.Lower(unary.Operand);
        if (unary.OperatorMethod is { } method && !unary.IsLifted && lower.Calls.TryOperator(method, operand) is { } result)
        {
            return result;
        }

        return (unary.OperatorKind, IsExtension(unary.OperatorMethod) ? null : (operand as Scalar)?.Value.Type.Kind) switch
        {
            (UnaryOperatorKind.Plus, IrTypeKind.Real or IrTypeKind.Integer) => operand,
            (UnaryOperatorKind.Minus, IrTypeKind.Real) => Build.Apply(Arithmetic.Negate, operand.Value),
            (UnaryOperatorKind.Minus, IrTypeKind.Integer) => Numbers(Subtract, Value.Of(0), operand.Value, unary.IsChecked),
            (UnaryOperatorKind.BitwiseNegation, IrTypeKind.Integer) => Numbers(ExclusiveOr, operand.Value, Value.Of(-1)),
            (UnaryOperatorKind.Not, IrTypeKind.Boolean) => Build.Not(operand.Value),
            (UnaryOperatorKind.Plus, _) => Foreign("+{0}"),
            (UnaryOperatorKind.Minus, _) => Foreign("-{0}"),
            (UnaryOperatorKind.BitwiseNegation, _) => Foreign("~{0}"),
            (UnaryOperatorKind.Not, _) => Foreign("!{0}"),
            _ => throw new UntranslatableException("this operator has no vector form here"),
        };

        Operand Foreign(string template) => lower.ForeignCalls.Operator(template, unary.OperatorMethod, unary.IsChecked, unary.Type!, (operand, unary.Operand.Type));
    }

    public Operand Compound(ICompoundAssignmentOperation assignment, Operand old)
    {
        var (type, method, right) = (assignment.Target.Type!, assignment.OperatorMethod, assignment.Value);
        if (method is { IsStatic: false })
        {
            throw new UntranslatableException("an operator that changes its left operand has no vector form");
        }

        // Small integers are widened for the operation, and narrowed after it.
        var operandType = assignment.InConversion.IsIdentity ? type : method?.Parameters[0].Type ?? right.Type!;
        var resultType = assignment.OutConversion.IsIdentity ? type : method?.ReturnType ?? operandType;
        var left = lower.Conversions.Convert(old, type, operandType);
        var result = Binary(assignment.OperatorKind, (left, operandType), (lower.Lower(right), right.Type), resultType, method, assignment.IsChecked, assignment.IsLifted);
        return lower.Conversions.Convert(result, resultType, type, assignment.IsChecked);
    }

    public Operand Step(IIncrementOrDecrementOperation step, Operand old)
    {
        bool isUp = step.Kind == OperationKind.Increment;
        return old is Scalar { Value.Type.IsNumber: true } && !IsExtension(step.OperatorMethod)
            ? Numbers(isUp ? Add : Subtract, old.Value, Value.Of(old.Value.Type, 1), step.IsChecked)
            : step.OperatorMethod is { IsStatic: true } method && !step.IsLifted && lower.Calls.TryOperator(method, old) is { } result ? result
            : step.OperatorMethod is null ? lower.ForeignCalls.Operator($"({lower.Types.Exact(step.Type!).Code})({{0}} {(isUp ? '+' : '-')} 1)", null, step.IsChecked, step.Type!, (old, step.Type))
            : throw new UntranslatableException("this operator has no vector form");
    }

    public Operand CompareTuples(ITupleBinaryOperation comparison)
    {
        var (left, right) = (lower.Lower(comparison.LeftOperand), lower.Lower(comparison.RightOperand));
        if (left.Shape != right.Shape || !HoldsOnlyNumbers(comparison.LeftOperand.Type))
        {
            throw new UntranslatableException("only tuples of like numbers can be compared", "compare the elements one by one");
        }

        var equal = left.Leaves.Zip(right.Leaves, (first, second) => Numbers(BinaryOperatorKind.Equals, first, second)).Aggregate(Build.And);
        return comparison.OperatorKind == NotEquals ? Build.Not(equal) : equal;

        static bool HoldsOnlyNumbers(ITypeSymbol? type)
            => type is INamedTypeSymbol { IsTupleType: true } tuple ? tuple.TupleElements.All(element => HoldsOnlyNumbers(element.Type)) : TypeMap.Number(type) is not null;
    }

    public Value Compare(BinaryOperatorKind kind, (Operand Content, ITypeSymbol? Type) left, (Operand Content, ITypeSymbol? Type) right)
        => Binary(kind, left, right, Boolean, null, isChecked: false, isLifted: false).Value;

    /// <summary>A built-in operator on two numbers of one type.</summary>
    public Value Numbers(BinaryOperatorKind kind, Value left, Value right, bool isChecked = false)
    {
        var (_, real, integer, boolean) = Table[kind];
        if (kind == (left.Type.Kind == IrTypeKind.Boolean ? BinaryOperatorKind.Equals : NotEquals))
        {
            return Build.Not(Numbers(kind == NotEquals ? BinaryOperatorKind.Equals : NotEquals, left, right));
        }

        if (left.Type.Kind == IrTypeKind.Integer && kind is Divide or Remainder)
        {
            Build.Check(Numbers(NotEquals, right, Value.Of(0)));
            Build.Check(Build.Or(Numbers(NotEquals, right, Value.Of(-1)), Numbers(NotEquals, left, Value.Of(int.MinValue))));
        }
        else if (left.Type.Kind == IrTypeKind.Integer && isChecked && kind is Add or Subtract or Multiply)
        {
            lower.Conversions.CheckFitsInteger(Build.Apply(real!, Build.Apply(Integers.ToReal, left), Build.Apply(Integers.ToReal, right)));
        }

        var primitive = left.Type.Kind switch { IrTypeKind.Real => real!, IrTypeKind.Integer => integer, _ => boolean! };
        return kind is GreaterThan or GreaterThanOrEqual ? Build.Apply(primitive, right, left) : Build.Apply(primitive, left, right);
    }

    // Only an extension can give a number an operator that is not built in.
    private static bool IsExtension(IMethodSymbol? method) => method is { ContainingType.IsExtension: true };

    private Operand Link(IBinaryOperation binary, Operand left)
    {
        if (binary.OperatorKind is not (ConditionalAnd or ConditionalOr))
        {
            var right = (lower.Lower(binary.RightOperand), binary.RightOperand.Type);
            return Binary(binary.OperatorKind, (left, binary.LeftOperand.Type), right, binary.Type!, binary.OperatorMethod, binary.IsChecked, binary.IsLifted);
        }

        return binary.OperatorMethod is not null ? throw new UntranslatableException("a user-defined && or || has no vector form")
            : binary.OperatorKind == ConditionalAnd ? lower.Flow.Branch(left.Value, () => lower.Lower(binary.RightOperand), () => Value.False)
            : lower.Flow.Branch(left.Value, () => Value.True, () => lower.Lower(binary.RightOperand));
    }

    private Operand Binary(BinaryOperatorKind kind, (Operand Content, ITypeSymbol? Type) left, (Operand Content, ITypeSymbol? Type) right, ITypeSymbol type, IMethodSymbol? method, bool isChecked, bool isLifted)
        => left.Content is Scalar { Value.Type.IsNumber: true } && left.Content.Shape == right.Content.Shape && TypeMap.Number(type) is not null
            && !IsExtension(method)
            ? Numbers(kind, left.Content.Value, right.Content.Value, isChecked)
            : (method is null || isLifted ? null : lower.Calls.TryOperator(method, left.Content, right.Content))
                ?? lower.ForeignCalls.Operator($"{{0}} {Table[kind].Symbol} {{1}}", method, isChecked, type, left, right);
}
