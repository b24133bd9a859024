using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Hands each kind of expression to the part that lowers it.</summary>
internal sealed class Expressions(Lowerer lower)
{
    public Operand Lower(IOperation expression) => expression switch
    {
        { ConstantValue: { HasValue: true, Value: var constant } } when lower.Analysis is null || !Annotator.HasNamedParts(expression) => Constant(constant, expression.Type),
        IDefaultValueOperation { Type: { } type } => lower.Types.Default(type),
        IBinaryOperation binary => lower.Operators.Chain(binary),
        IUnaryOperation unary => lower.Operators.Unary(unary),
        ITupleBinaryOperation tuples => lower.Operators.CompareTuples(tuples),
        IConversionOperation conversion => lower.Conversions.Lower(conversion),
        IConditionalOperation { IsRef: false } choice
            => Chosen(choice, lower.Flow.Branch(lower.ValueOf(choice.Condition), () => lower.Lower(choice.WhenTrue), () => lower.Lower(choice.WhenFalse!))),
        ICoalesceOperation fallback => Coalesce(fallback),
        IIsPatternOperation test => lower.Patterns.Match(test.Pattern, lower.Lower(test.Value), test.Value.Type!),
        ISwitchExpressionOperation choice => Chosen(choice, lower.Patterns.Switch(choice)),
        IInvocationOperation call => lower.Calls.Invoke(call),
        IDelegateCreationOperation creation => lower.Calls.Closure(creation),
        ISimpleAssignmentOperation { IsRef: false } or ICompoundAssignmentOperation or IIncrementOrDecrementOperation or IDeconstructionAssignmentOperation => lower.Places.Assign(expression),
        ITupleOperation tuple => lower.Structs.Tuple(tuple),
        IObjectCreationOperation creation => lower.Structs.Create(creation),
        IWithOperation copy => lower.Structs.With(copy),
        IArrayCreationOperation or ICollectionExpressionOperation
            or { Kind: OperationKind.None, Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax } => new LocalArrays(lower).Create(expression),
        IThrowOperation => Throw(),
        _ => lower.Places.Find(expression)?.Read() ?? throw new UntranslatableException(expression is IInvalidOperation ? "it does not compile" : "this kind of expression has no vector form"),
    };

    public Operand Constant(object? constant, ITypeSymbol? type)
        => type is null ? Value.Of(new IrType(IrTypeKind.Foreign, "object"), "null")
            : constant is null ? lower.Types.Default(type)
            : TypeMap.Number(type) is { } number ? Value.Of(number, Convert.ToDouble(constant, CultureInfo.InvariantCulture))
            : Value.Of(lower.Types.Exact(type), Literals.Of(constant, type));

    // If only arms that throw are left, no lane gets further, and any value will do.
    private static Operand Chosen(IOperation choice, Operand result) => result == Operand.None && choice.Type is { } type && TypeMap.Number(type) is { } number ? Value.Undefined(number) : result;

    private Operand Throw()
    {
        lower.Build.Check(Value.False);
        return Operand.None;
    }

    private Operand Coalesce(ICoalesceOperation fallback)
    {
        var (value, type) = (lower.ValueOf(fallback.Value), fallback.Value.Type!);
        return lower.Flow.Branch(lower.Data.IsPresent(value), () => lower.Conversions.Convert(value, type, fallback.Type!), () => lower.Lower(fallback.WhenNull));
    }
}
