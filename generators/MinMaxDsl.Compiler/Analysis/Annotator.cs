using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>Adds the notes while a method is lowered for the analyzers.</summary>
internal sealed class Annotator(Lowerer lower, KnownData data)
{
    private static readonly UnitNote NoUnit = new(Unit: null);

    private readonly HashSet<IOperation> _sound = [];
    private bool _isReadingLength;

    public List<SettingNote> Sizes { get; } = [];

    /// <summary>Whether a constant expression names a constant of the user's, whose unit would be lost in its value.</summary>
    public static bool HasNamedParts(IOperation constant)
        => constant is (IBinaryOperation or IUnaryOperation or IConversionOperation) and { Type.SpecialType: SpecialType.System_Double } && constant.Descendants().Any(IsNamedConstant);

    public Value Add(Note note, IrType type, params Value[] operands) => lower.Build.Add(new Instruction(Op.Note, note, operands), type)[0];

    public void Add(Note note, params Value[] operands) => lower.Build.Add(new Instruction(Op.Note, note, operands));

    /// <summary>Gives up on the whole method if the C# compiler has errors for some of its code.</summary>
    public void Require(IOperation? body)
    {
        if (body is not null && _sound.Add(body) && body.IsHalfTyped())
        {
            throw new UntranslatableException("it does not compile") { IsFinal = true };
        }
    }

    public Operand Expression(IOperation expression)
    {
        var content = expression is IInvocationOperation or IObjectCreationOperation or IPropertyReferenceOperation { Property.IsIndexer: false } && expression.Parent is not IExpressionStatementOperation
            ? new OpaqueCode(lower).Expression(expression)
            : lower.Expressions.Lower(expression);
        if (expression is ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } assignment)
        {
            return Claim(content, target.Member, assignment.Value.Syntax);
        }

        ISymbol? source = expression switch
        {
            IMemberReferenceOperation reference => reference.Member,
            IInvocationOperation call => call.TargetMethod,
            IParameterReferenceOperation { Parameter: { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } captured } when lower.Frame.Find(captured) is null => captured,
            _ => null,
        };
        if (source is not null && data.UnitOf(source) is { } unit)
        {
            return Mark(content, new UnitNote(unit));
        }

        // A number with a name is a quantity; only what is written out, or counts elements, is a pure number.
        bool isPure = expression.ConstantValue.HasValue
            ? !IsNamedConstant(expression) && !GetsName(expression)
            : expression is IConversionOperation { Operand: IPropertyReferenceOperation { Property.Name: "Length" } };
        return !isPure && content is Scalar { Value: { Number: not null, Type.Kind: IrTypeKind.Real } } ? Mark(content, NoUnit) : content;
    }

    /// <summary>A value as it passes to a parameter, a member or a method's result.</summary>
    public Operand Claim(Operand content, ISymbol claimant, SyntaxNode source)
        => data.UnitOf(claimant) is { } unit ? Mark(content, new UnitNote(unit) { Claimant = claimant, Location = source.GetLocation() }) : content;

    public void Result(int output, Operand content)
    {
        if (((content as Sequence)?.Buffers ?? content.Leaves) is [{ Type.Kind: not IrTypeKind.Foreign } value])
        {
            Add(new ResultNote(output), value);
        }
    }

    /// <summary>Checks out parameters only as their method ends, since they may hold other quantities on the way.</summary>
    public void Leave(Frame frame)
    {
        foreach (var parameter in frame.Method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out && data.UnitOf(parameter) is not null))
        {
            frame.Places[parameter].Write(Mark(frame.Places[parameter].Read(), new UnitNote(data.UnitOf(parameter)) { Claimant = parameter, Location = parameter.Locations[0] }));
        }
    }

    public Value Offset(int variable, string? unit)
    {
        var offset = Value.Of(variable * AnalysedMethod.Stride);
        return unit is null ? offset : Add(new UnitNote(unit) { IsOffset = true }, offset.Type, offset);
    }

    public Value Length(string member)
    {
        _isReadingLength = true;
        var self = lower.Data.This;
        var length = lower.Problem.SelfAndBases().SelectMany(type => type.GetMembers(member)).ToList() switch
        {
            [IMethodSymbol { Parameters.IsEmpty: true } method] => lower.Calls.Call(method, method.IsStatic ? null : self, lower.Problem, []),
            [(IFieldSymbol or IPropertySymbol) and var symbol] => lower.Members.Of(symbol, symbol.IsStatic ? null : self, lower.Problem, []).Read(),
            [] when lower.Problem.PrimaryParameters().FirstOrDefault(parameter => parameter.Name == member) is { } captured => lower.Members.Plain(captured, self, lower.Problem).Read(),
            _ => Add(new UnknownNote(), IrType.Integer),
        };
        _isReadingLength = false;
        return length.Value;
    }

    /// <summary>A static member, or one of the problem's own.</summary>
    /// <returns>Null if it is ordinary unknown data.</returns>
    public Operand? Data(ISymbol member, ITypeSymbol type)
    {
        if (TypeMap.Number(type) is { } number && data.Number(member) is { } value)
        {
            return Value.Of(number, value);
        }

        if (type is IArrayTypeSymbol { Rank: 1, ElementType: { SpecialType: SpecialType.System_Double or SpecialType.System_Int32 } element } && data.Table(member) is var (length, items))
        {
            return Table(element, length, items);
        }

        if (type.SpecialType != SpecialType.System_Int32)
        {
            return null;
        }

        var setting = new SettingNote(member, (int?)data.Initial(member));
        if (_isReadingLength)
        {
            Sizes.Add(setting);
        }

        return Add(setting, IrType.Integer);
    }

    public Sequence Table(ITypeSymbol element, int length, double[]? items)
        => new(element, [Add(new TableNote(items), IrType.TableOf(lower.Types.Exact(element)))], Value.Of(0), Value.Of(length));

    private static bool IsNamedConstant(IOperation part)
        => part is ILocalReferenceOperation or IFieldReferenceOperation { Field.ContainingType: not { ContainingNamespace.Name: "System" } };

    private static bool GetsName(IOperation constant)
        => constant.Parent is IVariableInitializerOperation or ISimpleAssignmentOperation or ITupleOperation or IArgumentOperation { Parameter.ContainingNamespace.Name: not "System" };

    private Operand Mark(Operand content, UnitNote note) => content switch
    {
        Sequence vector => new Sequence(vector.Element, vector.Buffers, Add(note with { IsOffset = true }, IrType.Integer, vector.Offset), vector.Length) { Side = vector.Side, Extents = vector.Extents },
        Scalar { Value: { IsUndefined: false, Type.Kind: not IrTypeKind.Boolean } value } => Add(note, value.Type, value),
        Composite => content.With(leaf => leaf.Type.Kind == IrTypeKind.Real ? Add(note, leaf.Type, leaf) : leaf),
        _ => content,
    };
}
