using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Brings what lives outside the method into it: the problem's data, and the results of snippets.</summary>
internal sealed class DataReads(LoweringContext context, CallEffects effects, CallOrder callOrder)
{
    private static readonly Snippet NullTest = Snippet.Read("{0} is not null") with { IsOperator = true };

    public Place This => Place.Data(() => Import(Value.This(IrType.Foreign(context.Problem.Code())), context.Problem));

    private Builder Build => context.Build;

    private TypeMap Types => context.Types;

    public Value IsNotNull(Value reference) => reference.IsThis ? Value.True : Build.Code(NullTest, IrType.Boolean, reference);

    /// <summary>Evaluates a snippet whose result has a C# type.</summary>
    public Operand Evaluate(Snippet snippet, ITypeSymbol type, params Value[] operands)
    {
        if (type.SpanElement() is { } element)
        {
            return View(snippet with { Template = $"$S.View<{Types.Exact(element).Code}>({snippet.Template})" }, element, operands);
        }

        return IsIntegerEnum(type)
            ? Build.Code(snippet with { Template = $"(int)({snippet.Template})" }, IrType.Integer, operands)
            : Import(Build.Code(snippet, Types.Exact(type), operands), type);
    }

    /// <summary>The table that a snippet gives as a <c>Span</c>.</summary>
    public Sequence View(Snippet snippet, ITypeSymbol element, params Value[] operands)
    {
        var table = Build.Code(snippet, IrType.TableOf(Types.Exact(element)), operands);
        return new Sequence(element, [table], Value.Of(0), Build.Code(Snippet.Read("{0}.Length"), IrType.Integer, table));
    }

    /// <summary>Holds a value of an exact C# type the way that the method's own values of that type are held.</summary>
    public Operand Import(Value value, ITypeSymbol type)
    {
        if (IsIntegerEnum(type))
        {
            return Evaluate(Snippet.Read("{0}"), type, value);
        }

        if (Types.PartNames(type) is not { } names)
        {
            return value;
        }

        var parts = type.IsComplex()
            ? Array.ConvertAll(names, name => (Operand)Build.Code(Snippet.Read($"{{0}}.{name}"), IrType.Real, value))
            : Array.ConvertAll(Types.FieldsOf(type)!, part => ReadField(part, value, (INamedTypeSymbol)type));
        return new Composite(names, parts) { Origin = value };
    }

    /// <summary>Reads a field, an automatic property or a captured parameter of an object, or a static one.</summary>
    public Operand ReadMember(ISymbol member, Value? receiver, ITypeSymbol receiverType)
    {
        var type = member.ValueType()!;
        bool isOwnOrStatic = receiver is null or { IsThis: true };
        if (isOwnOrStatic && context.Annotator?.ReadData(member, type) is { } known)
        {
            return known;
        }

        if (receiver is null)
        {
            effects.CheckInitialiser(member.ContainingType, readsField: true);
        }

        var snippet = new MemberAccess(context.Scope).Read(member, receiver, receiverType);
        bool isOfOtherObject = !isOwnOrStatic && !member.ContainingType.IsValueType;
        if (isOfOtherObject)
        {
            Build.Check(IsNotNull(receiver!));
            snippet = snippet with { Template = $"{{0}} is null ? default : {snippet.Template}" };
        }

        var content = Evaluate(snippet, type, receiver is null ? [] : [receiver]);
        content.Label(Names.Camel(member.Name));

        // Any other receiver is a copy of a struct, which nothing else can reach.
        if (isOwnOrStatic || isOfOtherObject)
        {
            callOrder.RecordRead(member, content);
        }

        return content;
    }

    private static bool IsIntegerEnum(ITypeSymbol type) => type.TypeKind == TypeKind.Enum && TypeMap.FitsLane(type);

    /// <summary>The member through which generated code reads a field of a struct.</summary>
    private static ISymbol MemberFor(IFieldSymbol field, Value whole, INamedTypeSymbol type)
    {
        var parameters = type.InstanceConstructors.SelectMany(constructor => constructor.Parameters);
        if (whole.IsThis && parameters.FirstOrDefault(parameter => parameter.FieldName() == field.Name) is { } captured)
        {
            return captured;
        }

        if (field.AssociatedSymbol is IPropertySymbol property && property.IsAutomatic())
        {
            return property;
        }

        return field.CorrespondingTupleField ?? field;
    }

    // A field that cannot be read matters only if the method uses it.
    private Operand ReadField(IFieldSymbol field, Value whole, INamedTypeSymbol type)
    {
        try
        {
            return ReadMember(MemberFor(field, whole, type), whole, type);
        }
        catch (UntranslatableException failure)
        {
            return new Unusable(failure.Message);
        }
    }
}
