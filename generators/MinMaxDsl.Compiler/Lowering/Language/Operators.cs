using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers unary and binary operators: as primitives, as the user's own methods, or else lane by lane.</summary>
internal sealed class Operators(Lowerer lower, LoweringContext context, ForeignCalls foreign)
{
    private Builder Build => context.Build;

    /// <summary>Lowers a long sum from its far end, so that its length does not count as nesting.</summary>
    public Operand Chain(IBinaryOperation last)
    {
        var links = new Stack<IBinaryOperation>([last]);
        while (links.Peek().LeftOperand is IBinaryOperation { ConstantValue.HasValue: false } earlier)
        {
            links.Push(earlier);
        }

        var first = lower.Lower(links.Peek().LeftOperand);
        return links.Aggregate(first, (left, link) => context.At(link, _ => Link(link, left)));
    }

    public Operand Unary(IUnaryOperation unary)
    {
        var operand = lower.Lower(unary.Operand);
        if (unary.OperatorMethod is { } method && !unary.IsLifted && lower.Calls.TryOperator(method, operand) is { } result)
        {
            return result;
        }

        var builtInType = IsExtension(unary.OperatorMethod) ? null : (operand as Scalar)?.Value.Type.Kind;
        return (unary.OperatorKind, builtInType) switch
        {
            (UnaryOperatorKind.Plus, IrTypeKind.Real or IrTypeKind.Integer) => operand,
            (UnaryOperatorKind.Minus, IrTypeKind.Real) => Build.Apply(Arithmetic.Negate, operand.Value),
            (UnaryOperatorKind.Minus, IrTypeKind.Integer)
                => NumberOperators.Apply(Build, BinaryOperatorKind.Subtract, Value.Of(0), operand.Value, unary.IsChecked),
            (UnaryOperatorKind.BitwiseNegation, IrTypeKind.Integer) => Build.Apply(Integers.Xor, operand.Value, Value.Of(-1)),
            (UnaryOperatorKind.Not, IrTypeKind.Boolean) => Build.Not(operand.Value),
            (UnaryOperatorKind.Plus, _) => ByLane("+{0}"),
            (UnaryOperatorKind.Minus, _) => ByLane("-{0}"),
            (UnaryOperatorKind.BitwiseNegation, _) => ByLane("~{0}"),
            (UnaryOperatorKind.Not, _) => ByLane("!{0}"),
            _ => throw new UntranslatableException("this operator has no vector form here"),
        };

        Operand ByLane(string template)
        {
            var input = new TypedOperand(operand, unary.Operand.Type);
            return foreign.Operator(template, unary.OperatorMethod, unary.IsChecked, unary.Type!, input);
        }
    }

    /// <summary>The new content of the target of <c>+=</c> and the like.</summary>
    public Operand Compound(ICompoundAssignmentOperation assignment, Operand old)
    {
        var method = assignment.OperatorMethod;
        if (method is { IsStatic: false })
        {
            throw new UntranslatableException("an operator that changes its left operand has no vector form");
        }

        // Small integers are widened for the operation, and narrowed after it.
        var type = assignment.Target.Type!;
        var operandType = assignment.InConversion.IsIdentity ? type : method?.Parameters[0].Type ?? assignment.Value.Type!;
        var resultType = assignment.OutConversion.IsIdentity ? type : method?.ReturnType ?? operandType;
        var left = new TypedOperand(lower.Conversions.Convert(old, type, operandType), operandType);
        var binary = new BinaryOperator(assignment.OperatorKind, resultType, method, assignment.IsChecked, assignment.IsLifted);
        var result = Apply(binary, left, LowerTyped(assignment.Value));
        return lower.Conversions.Convert(result, resultType, type, assignment.IsChecked);
    }

    /// <summary>The new content of the target of <c>++</c> or <c>--</c>.</summary>
    public Operand Step(IIncrementOrDecrementOperation step, Operand old)
    {
        var kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        if (old is Scalar { Value.Type.IsNumber: true } && !IsExtension(step.OperatorMethod))
        {
            return NumberOperators.Apply(Build, kind, old.Value, Value.Of(old.Value.Type, 1), step.IsChecked);
        }

        if (step.OperatorMethod is not { } method)
        {
            string template = $"({context.Types.Exact(step.Type!).Code})({{0}} {NumberOperators.SymbolOf(kind)} 1)";
            return foreign.Operator(template, method: null, step.IsChecked, step.Type!, new TypedOperand(old, step.Type));
        }

        var result = method.IsStatic && !step.IsLifted ? lower.Calls.TryOperator(method, old) : null;
        return result ?? throw new UntranslatableException("this operator has no vector form");
    }

    public Operand CompareTuples(ITupleBinaryOperation comparison)
    {
        var left = lower.Lower(comparison.LeftOperand);
        var right = lower.Lower(comparison.RightOperand);
        if (left.Shape != right.Shape || !HoldsOnlyNumbers(comparison.LeftOperand.Type))
        {
            throw new UntranslatableException("only tuples of like numbers can be compared", "compare the elements one by one");
        }

        var areEqual = left.Leaves
            .Zip(right.Leaves, (first, second) => NumberOperators.Apply(Build, BinaryOperatorKind.Equals, first, second))
            .Aggregate(Build.And);
        return comparison.OperatorKind == BinaryOperatorKind.NotEquals ? Build.Not(areEqual) : areEqual;
    }

    /// <summary>Compares the input of a pattern with a constant.</summary>
    public Value Compare(BinaryOperatorKind kind, TypedOperand input, IOperation constant)
        => Apply(new BinaryOperator(kind, context.Types.Boolean), input, LowerTyped(constant)).Value;

    // Only an extension can give a number an operator that is not built in.
    private static bool IsExtension(IMethodSymbol? method) => method is { ContainingType.IsExtension: true };

    private static bool HoldsOnlyNumbers(ITypeSymbol? type)
        => type is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.All(element => HoldsOnlyNumbers(element.Type))
            : TypeMap.FitsLane(type);

    private TypedOperand LowerTyped(IOperation expression) => new(lower.Lower(expression), expression.Type);

    private Operand Link(IBinaryOperation link, Operand left)
    {
        if (link.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr)
        {
            return ShortCircuit(link, left);
        }

        var binary = new BinaryOperator(link.OperatorKind, link.Type!, link.OperatorMethod, link.IsChecked, link.IsLifted);
        return Apply(binary, new(left, link.LeftOperand.Type), LowerTyped(link.RightOperand));
    }

    private Operand ShortCircuit(IBinaryOperation link, Operand left)
    {
        if (link.OperatorMethod is not null)
        {
            throw new UntranslatableException("a user-defined && or || has no vector form");
        }

        return link.OperatorKind == BinaryOperatorKind.ConditionalAnd
            ? context.Flow.Branch(left.Value, () => lower.Lower(link.RightOperand), () => Value.False)
            : context.Flow.Branch(left.Value, () => Value.True, () => lower.Lower(link.RightOperand));
    }

    private Operand Apply(BinaryOperator binary, TypedOperand left, TypedOperand right)
    {
        bool areLikeNumbers = left.Content is Scalar { Value.Type.IsNumber: true } && left.Content.Shape == right.Content.Shape;
        if (areLikeNumbers && TypeMap.FitsLane(binary.ResultType) && !IsExtension(binary.Method))
        {
            return NumberOperators.Apply(Build, binary.Kind, left.Content.Value, right.Content.Value, binary.IsChecked);
        }

        if (binary is { Method: { } method, IsLifted: false } && lower.Calls.TryOperator(method, left.Content, right.Content) is { } result)
        {
            return result;
        }

        string template = $"{{0}} {NumberOperators.SymbolOf(binary.Kind)} {{1}}";
        return foreign.Operator(template, binary.Method, binary.IsChecked, binary.ResultType, left, right);
    }

    private sealed record BinaryOperator(
        BinaryOperatorKind Kind, ITypeSymbol ResultType, IMethodSymbol? Method = null, bool IsChecked = false, bool IsLifted = false);
}
