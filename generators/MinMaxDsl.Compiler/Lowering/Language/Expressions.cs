using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Hands each kind of expression to the part that lowers it.</summary>
internal sealed class Expressions(Lowerer lower, LoweringContext context, DataReads data)
{
    public Operand Lower(IOperation expression) => expression switch
    {
        { ConstantValue: { HasValue: true, Value: var constant } } when context.Annotator?.KeepsParts(expression) != true
            => Constant(constant, expression.Type),
        IDefaultValueOperation { Type: { } type } => context.Types.Default(type),
        IBinaryOperation binary => lower.Operators.Chain(binary),
        IUnaryOperation unary => lower.Operators.Unary(unary),
        ITupleBinaryOperation tuples => lower.Operators.CompareTuples(tuples),
        IConversionOperation conversion => lower.Conversions.Lower(conversion),
        IConditionalOperation { IsRef: false } choice => Conditional(choice),
        ICoalesceOperation fallback => Coalesce(fallback),
        IIsPatternOperation test => lower.Patterns.Match(test.Pattern, lower.Lower(test.Value), test.Value.Type!),
        ISwitchExpressionOperation choice => TypeMap.OrUndefined(lower.Patterns.Switch(choice), choice.Type),
        IInvocationOperation call => lower.Calls.Invoke(call),
        IDelegateCreationOperation creation => lower.Closures.Create(creation),
        ISimpleAssignmentOperation { IsRef: false } assignment => lower.Places.Assign(assignment),
        ICompoundAssignmentOperation assignment => lower.Places.Assign(assignment),
        IDeconstructionAssignmentOperation assignment => lower.Places.Assign(assignment),
        IIncrementOrDecrementOperation step => lower.Places.Assign(step),
        ITupleOperation tuple => lower.Structs.Tuple(tuple),
        IObjectCreationOperation creation => lower.Structs.Create(creation),
        IWithOperation copy => lower.Structs.With(copy),
        IArrayCreationOperation or ICollectionExpressionOperation => lower.LocalArrays.Create(expression),
        { Kind: OperationKind.None, Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax }
            => lower.LocalArrays.Create(expression),
        IThrowOperation => Throw(),
        IInvalidOperation => throw new UntranslatableException("it does not compile"),
        _ => lower.Places.Find(expression)?.Read() ?? throw new UntranslatableException("this kind of expression has no vector form"),
    };

    public Operand Constant(object? constant, ITypeSymbol? type)
    {
        if (type is null)
        {
            return Value.Of(IrType.Foreign("object"), "null");
        }

        if (constant is null)
        {
            return context.Types.Default(type);
        }

        return TypeMap.LaneType(type) is { } number
            ? Value.Of(number, Convert.ToDouble(constant, CultureInfo.InvariantCulture))
            : Value.Of(context.Types.Exact(type), Literals.Of(constant, type));
    }

    private Operand Throw()
    {
        context.Build.Check(Value.False);
        return Operand.None;
    }

    private Operand Conditional(IConditionalOperation choice)
    {
        var condition = lower.ValueOf(choice.Condition);
        var result = context.Flow.Branch(condition, () => lower.Lower(choice.WhenTrue), () => lower.Lower(choice.WhenFalse!));
        return TypeMap.OrUndefined(result, choice.Type);
    }

    private Operand Coalesce(ICoalesceOperation fallback)
    {
        var value = lower.ValueOf(fallback.Value);
        return context.Flow.Branch(
            data.IsNotNull(value),
            () => lower.Conversions.Convert(value, fallback.Value.Type!, fallback.Type!),
            () => lower.Lower(fallback.WhenNull));
    }
}
