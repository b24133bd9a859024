using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Brings what lives outside the method into it: the problem's data, and the results of snippets.</summary>
internal sealed class DataReads(Lowerer lower)
{
    private const string Services = "global::System.Runtime.CompilerServices.";

    public Place This => Place.Data(() => Adopt(Value.Of(new IrType(IrTypeKind.Foreign, lower.Problem.Code()), "this"), lower.Problem));

    private Builder Build => lower.Build;

    public Value IsPresent(Value reference) => reference.Text == "this" ? Value.True : Build.Code(new Snippet("{0} is not null", Purity.Total) { IsRead = true, IsOperator = true }, IrType.Boolean, reference);

    /// <summary>Evaluates a snippet whose result has a C# type.</summary>
    public Operand Evaluate(Snippet snippet, ITypeSymbol type, params Value[] operands)
    {
        if (type.SpanElement() is { } element)
        {
            return lower.Sequences.View(snippet with { Template = $"$S.View<{lower.Types.Exact(element).Code}>({snippet.Template})" }, element, operands);
        }

        return type.TypeKind == TypeKind.Enum && TypeMap.Number(type) is not null
            ? Build.Code(snippet with { Template = $"(int)({snippet.Template})" }, IrType.Integer, operands)
            : Adopt(Build.Code(snippet, lower.Types.Exact(type), operands), type);
    }

    /// <summary>Holds a value of an exact C# type the way that the method's own values of that type are held.</summary>
    public Operand Adopt(Value value, ITypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Enum && TypeMap.Number(type) is not null)
        {
            return Evaluate(Read("{0}"), type, value);
        }

        if (lower.Types.PartNames(type) is not { } names)
        {
            return value;
        }

        var parts = TypeMap.IsComplex(type)
            ? Array.ConvertAll(names, name => (Operand)Build.Code(Read($"{{0}}.{name}"), IrType.Real, value))
            : Array.ConvertAll(lower.Types.FieldsOf(type)!, part => Part(part, value, type));
        return new Composite(names, parts) { Origin = value };
    }

    /// <summary>Reads a field, an automatic property or a captured parameter of an object, or a static one.</summary>
    public Operand Member(ISymbol member, Value? receiver, ITypeSymbol receiverType)
    {
        var type = (member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type ?? ((IParameterSymbol)member).Type;
        if (receiver is null or { Text: "this" } && lower.Analysis?.Data(member, type) is { } known)
        {
            return known;
        }

        if (receiver is null)
        {
            lower.ForeignCalls.CheckInitialiser(member.ContainingType, readsField: true);
        }

        var snippet = member is IParameterSymbol && receiver?.Text == "this" && SymbolEqualityComparer.Default.Equals(member.ContainingType, lower.Problem) && member.ContainingType.GetMembers(member.Name).IsEmpty
            ? Read(Names.Escape(member.Name))
            : Access(member, receiver, receiverType) is { } owner ? Read($"{owner}.{Names.Escape(member.Name)}") : PrivateRead(member, type);
        if (receiver is not null && receiver.Text != "this" && !member.ContainingType.IsValueType)
        {
            Build.Check(IsPresent(receiver));
            snippet = snippet with { Template = $"{{0}} is null ? default : {snippet.Template}" };
        }

        var content = Evaluate(snippet, type, receiver is null ? [] : [receiver]);
        content.Label(Names.Camel(member.Name));

        // A struct here is a copy, which nothing else can reach.
        if (receiver is null || receiver.Text == "this" || !member.ContainingType.IsValueType)
        {
            lower.CallOrder.Read(member, content);
        }

        return content;
    }

    /// <summary>The template that comes before the dot, where <c>{0}</c> is the receiver; null if generated code cannot name the member.</summary>
    public string? Access(ISymbol member, Value? receiver, ITypeSymbol receiverType)
    {
        var (owner, types) = (member.ContainingType, lower.Types);
        var reached = member is IPropertySymbol { GetMethod: { } getter } ? getter : member;
        if (member is IParameterSymbol || !(member.CanBeReferencedByName || member is IPropertySymbol { IsIndexer: true }) || !types.CanName(owner))
        {
            return null;
        }

        // The cast keeps a member of a derived type from hiding this one. A protected member allows none.
        return receiver is null ? types.CanReach(reached) ? owner.Code() : null
            : types.CanReach(reached, owner) ? receiver.Type.Code == owner.Code() || receiverType.IsValueType ? "{0}" : $"(({owner.Code()}){{0}})"
            : receiver.Text == "this" && types.CanReach(reached, lower.Problem) && lower.Problem.GetMembers(member.Name).All(rival => rival.IsOverride) ? "{0}"
            : null;
    }

    private static Snippet Read(string template) => new(template, Purity.Total) { IsRead = true };

    // A field that cannot be read matters only if the method uses it.
    private Operand Part(IFieldSymbol part, Value whole, ITypeSymbol type)
    {
        try
        {
            var captured = part.Name.EndsWith(">P", StringComparison.Ordinal) && whole.Text == "this"
                ? ((INamedTypeSymbol)type).InstanceConstructors.SelectMany(constructor => constructor.Parameters).FirstOrDefault(parameter => part.Name == $"<{parameter.Name}>P")
                : null;
            return Member(captured ?? (part.AssociatedSymbol is IPropertySymbol property && property.IsAutomatic() ? property : (ISymbol?)part.CorrespondingTupleField ?? part), whole, type);
        }
        catch (UntranslatableException failure)
        {
            return new Unusable(failure.Message);
        }
    }

    private Snippet PrivateRead(ISymbol member, ITypeSymbol type)
    {
        var owner = member.ContainingType;
        bool canName = lower.Types.CanName(owner) && !owner.IsStatic;
        if (!lower.Types.CanName(type) || owner.SelfAndContainers().Concat(lower.Problem.SelfAndContainers()).Any(part => part.Arity > 0 || part.IsFileLocal) || (!canName && !member.IsStatic))
        {
            throw new UntranslatableException($"generated code cannot reach {member.Brief()}", "make it internal");
        }

        var (kind, name) = member switch
        {
            IPropertySymbol property => ("Method", property.GetMethod!.MetadataName),
            IParameterSymbol => ("Field", $"<{member.Name}>P"),
            _ => ("Field", member.MetadataName),
        };
        bool byReference = owner.IsValueType && !member.IsStatic;
        string attribute = $"[{Services}UnsafeAccessor({Services}UnsafeAccessorKind.{(member.IsStatic ? "Static" : "")}{kind}, Name = {Literals.Of(name)})]";
        string parameter = canName
            ? $"{(byReference ? "ref " : "")}{owner.Code()} owner"
            : $"[{Services}UnsafeAccessorType({Literals.Of(owner.RuntimeName())})] object owner";
        var accessor = new Accessor($"Read{Names.Pascal(Names.Camel(member.Name))}Privately", $"{attribute}\nprivate static extern {(kind == "Field" ? "ref " : "")}{type.Code()} $A({parameter});");
        return Read(member.IsStatic ? "$A(default)" : byReference ? $"$A(ref {Services}Unsafe.AsRef({{0}}))" : "$A({0})") with { Accessor = accessor };
    }
}
