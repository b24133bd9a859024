using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>Adds the notes while a method is lowered for the analyzers.</summary>
/// <param name="lower">The lowering that it takes part in.</param>
/// <param name="data">The units and the constants of members.</param>
/// <param name="lengthSettings">Receives the settings that the lengths of vectors come from.</param>
internal sealed class Annotator(Lowerer lower, KnownData data, List<SettingNote> lengthSettings) : IAnnotator
{
    private static readonly UnitNote NoUnit = new(Unit: null);

    private readonly HashSet<IOperation> checkedBodies = [];
    private bool isReadingLength;

    private LoweringContext Context => lower.Context;

    private Builder Build => Context.Build;

    // The unit of a constant of the user's would be lost in the value of an expression that names it.
    public bool KeepsParts(IOperation constant)
        => constant is IBinaryOperation or IUnaryOperation or IConversionOperation
            && constant.Type?.SpecialType == SpecialType.System_Double
            && constant.Descendants().Any(IsNamedConstant);

    public Operand LowerExpression(IOperation expression)
    {
        var content = MayBeOpaque(expression)
            ? new OpaqueCode(Context).LowerExpression(expression, lower.Expressions.Lower)
            : lower.Expressions.Lower(expression);
        if (expression is ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } assignment)
        {
            return Claim(content, target.Member, assignment.Value.Syntax);
        }

        if (SymbolReadBy(expression) is { } source && data.UnitOf(source) is { } unit)
        {
            return Mark(content, new UnitNote(unit));
        }

        bool isRealConstant = content is Scalar { Value: { Number: not null, Type.Kind: IrTypeKind.Real } };
        return isRealConstant && !IsPureNumber(expression) ? Mark(content, NoUnit) : content;
    }

    public void LowerStatement(IOperation statement, Action<IOperation> translate)
    {
        if (statement is IBlockOperation)
        {
            translate(statement);
            return;
        }

        var guard = FindExternalGuard(statement);
        if (guard is { TargetMethod.Name: "Assert", Arguments: [{ Value: { Type.SpecialType: SpecialType.System_Boolean } claim }, ..] })
        {
            // An assertion says what its author knows, even in a build that leaves it out.
            Build.Check(lower.ValueOf(claim));
            return;
        }

        var opaque = new OpaqueCode(Context);
        if (!opaque.TryLower(statement, translate) || guard is not null)
        {
            opaque.AssumeJumps(statement);
        }
    }

    // Gives up on the whole method if the C# compiler has errors for some of its code.
    public void EnterMethod(IOperation? body)
    {
        if (body is not null && checkedBodies.Add(body) && body.IsHalfTyped())
        {
            throw new UntranslatableException("it does not compile") { IsFinal = true };
        }
    }

    // Out parameters are checked only now, since they may hold other quantities on the way.
    public void LeaveMethod(Frame frame)
    {
        foreach (var parameter in frame.Method.Parameters)
        {
            if (parameter.RefKind == RefKind.Out && data.UnitOf(parameter) is { } unit)
            {
                var place = frame.Find(parameter)!;
                place.Write(Mark(place.Read(), new UnitNote(unit) { Claimant = parameter, Location = parameter.Locations[0] }));
            }
        }
    }

    public Operand Claim(Operand content, ISymbol claimant, SyntaxNode source)
        => data.UnitOf(claimant) is { } unit
            ? Mark(content, new UnitNote(unit) { Claimant = claimant, Location = source.GetLocation() })
            : content;

    public void MarkOutput(int output, Operand content)
    {
        var values = content is Sequence vector ? vector.Buffers : content.Leaves;
        if (values is [{ Type.Kind: not IrTypeKind.Foreign } value])
        {
            Build.AddNote(new ResultNote(output), value);
        }
    }

    public Value OffsetOf(int variable, string? unit)
    {
        var offset = Value.Of(variable * AnalysedMethod.Stride);
        return unit is null ? offset : MarkOffset(offset, new UnitNote(unit));
    }

    public Value ReadLength(string member, Place problem)
    {
        isReadingLength = true;
        var length = ReadByName(member, problem);
        isReadingLength = false;
        return length.Value;
    }

    public Operand? ReadData(ISymbol member, ITypeSymbol type)
    {
        if (TypeMap.LaneType(type) is { } number && data.FixedNumber(member) is { } value)
        {
            return Value.Of(number, value);
        }

        if (type is IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Double or SpecialType.System_Int32 } array
            && data.FixedTable(member) is var (length, items))
        {
            return Table(array.ElementType, length, items);
        }

        if (type.SpecialType != SpecialType.System_Int32)
        {
            return null;
        }

        var setting = new SettingNote(member, (int?)data.InitialNumber(member));
        if (isReadingLength)
        {
            lengthSettings.Add(setting);
        }

        return Build.AddNote(setting, IrType.Integer);
    }

    public Sequence Table(ITypeSymbol element, int length, double[]? items)
    {
        var table = Build.AddNote(new TableNote(items), IrType.TableOf(Context.Types.Exact(element)));
        return new(element, [table], Value.Of(0), Value.Of(length));
    }

    // A call that is a statement is opaque as that statement.
    private static bool MayBeOpaque(IOperation expression)
        => expression is IInvocationOperation or IObjectCreationOperation or IPropertyReferenceOperation { Property.IsIndexer: false }
            && expression.Parent is not IExpressionStatementOperation;

    // A number with a name is a quantity; only what is written out, or counts elements, is a pure number.
    private static bool IsPureNumber(IOperation expression)
        => expression.ConstantValue.HasValue
            ? !IsNamedConstant(expression) && !IsGivenName(expression)
            : expression is IConversionOperation { Operand: IPropertyReferenceOperation { Property.Name: "Length" } };

    private static bool IsNamedConstant(IOperation part)
        => part is ILocalReferenceOperation
            or IFieldReferenceOperation { Field.ContainingType: not { ContainingNamespace.Name: "System" } };

    private static bool IsGivenName(IOperation constant)
        => constant.Parent is IVariableInitializerOperation
            or ISimpleAssignmentOperation
            or ITupleOperation
            or IArgumentOperation { Parameter.ContainingNamespace.Name: not "System" };

    private IInvocationOperation? FindExternalGuard(IOperation statement)
    {
        var call = (statement as IExpressionStatementOperation)?.Operation as IInvocationOperation;
        return call is not null && OpaqueCode.IsGuard(call) && !Context.Sources.Declares(call.TargetMethod) ? call : null;
    }

    /// <summary>The member, or the captured parameter of a primary constructor, whose value an expression is.</summary>
    private ISymbol? SymbolReadBy(IOperation expression) => expression switch
    {
        IMemberReferenceOperation reference => reference.Member,
        IInvocationOperation call => call.TargetMethod,
        IParameterReferenceOperation { Parameter: { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } parameter }
            when Context.Frame.Find(parameter) is null => parameter,
        _ => null,
    };

    private Operand ReadByName(string name, Place problem)
    {
        var type = Context.Problem;
        var members = type.SelfAndBases().SelectMany(part => part.GetMembers(name)).ToList();
        return members switch
        {
            [IMethodSymbol { Parameters.IsEmpty: true } method] => lower.Calls.Call(method, ReceiverOf(method), type, []),
            [(IFieldSymbol or IPropertySymbol) and var member] => lower.Members.Of(member, ReceiverOf(member), type, []).Read(),
            [] when type.FindPrimaryParameter(name) is { } captured => lower.Members.Storage(captured, problem, type).Read(),
            _ => Build.AddUnknown(IrType.Integer),
        };

        Place? ReceiverOf(ISymbol member) => member.IsStatic ? null : problem;
    }

    private Operand Mark(Operand content, UnitNote note) => content switch
    {
        Sequence vector => vector.WithOffset(MarkOffset(vector.Offset, note)),
        Scalar { Value: { IsUndefined: false, Type.Kind: not IrTypeKind.Boolean } value } => Build.AddNote(note, value.Type, value),
        Composite => content.With(leaf => leaf.Type.Kind == IrTypeKind.Real ? Build.AddNote(note, leaf.Type, leaf) : leaf),
        _ => content,
    };

    private Value MarkOffset(Value offset, UnitNote note) => Build.AddNote(note with { IsOffset = true }, IrType.Integer, offset);
}
