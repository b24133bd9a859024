using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Spells how generated code reaches a member: by name if it may, and otherwise through an <c>[UnsafeAccessor]</c>.</summary>
internal sealed class MemberAccess(GeneratedScope scope)
{
    private const string Services = "global::System.Runtime.CompilerServices.";

    /// <summary>The snippet that reads a field, an automatic property or a captured parameter. <c>{0}</c> is the receiver.</summary>
    public Snippet Read(ISymbol member, Value? receiver, ITypeSymbol receiverType)
    {
        string name = Names.Escape(member.Name);
        if (receiver is { IsThis: true } && IsParameterInScope(member))
        {
            return Snippet.Read(name);
        }

        return Qualifier(member, receiver, receiverType) is { } qualifier ? Snippet.Read($"{qualifier}.{name}") : ReadPrivately(member);
    }

    /// <summary>The template that comes before the dot, where <c>{0}</c> is the receiver.</summary>
    /// <returns>Null if generated code cannot name the member.</returns>
    public string? Qualifier(ISymbol member, Value? receiver, ITypeSymbol receiverType)
    {
        var owner = member.ContainingType;
        bool canBeWritten = member.CanBeReferencedByName || member is IPropertySymbol { IsIndexer: true };
        if (member is IParameterSymbol || !canBeWritten || !scope.CanName(owner))
        {
            return null;
        }

        var accessed = member is IPropertySymbol { GetMethod: { } getter } ? getter : member;
        if (receiver is null)
        {
            return scope.CanAccess(accessed) ? owner.Code() : null;
        }

        // The cast keeps a member of a derived type from hiding this one.
        if (scope.CanAccess(accessed, owner))
        {
            return receiver.Type.Code == owner.Code() || receiverType.IsValueType ? "{0}" : $"(({owner.Code()}){{0}})";
        }

        // A protected member allows no cast.
        bool isHidden = scope.Problem.GetMembers(member.Name).Any(rival => !rival.IsOverride);
        return receiver.IsThis && scope.CanAccess(accessed, scope.Problem) && !isHidden ? "{0}" : null;
    }

    private static string AccessorAttribute(ISymbol member)
    {
        string kind = (member.IsStatic ? "Static" : "") + (member is IPropertySymbol ? "Method" : "Field");
        string name = member is IPropertySymbol property ? property.GetMethod!.MetadataName : member.FieldName();
        return $"[{Services}UnsafeAccessor({Services}UnsafeAccessorKind.{kind}, Name = {Literals.Of(name)})]";
    }

    private bool IsParameterInScope(ISymbol member)
        => member is IParameterSymbol && member.ContainingType.IsExactly(scope.Problem) && scope.Problem.GetMembers(member.Name).IsEmpty;

    private Snippet ReadPrivately(ISymbol member)
    {
        var owner = member.ContainingType;
        var type = member.ValueType()!;
        bool canNameOwner = scope.CanName(owner) && !owner.IsStatic;
        var containers = owner.SelfAndContainers().Concat(scope.Problem.SelfAndContainers());
        if (!scope.CanName(type) || containers.Any(part => part.Arity > 0 || part.IsFileLocal) || (!canNameOwner && !member.IsStatic))
        {
            throw new UntranslatableException($"generated code cannot reach {member.Brief()}", "make it internal");
        }

        var (modifier, argument) = member switch
        {
            { IsStatic: true } => ("", "default"),
            { ContainingType.IsValueType: true } => ("ref ", $"ref {Services}Unsafe.AsRef({{0}})"),
            _ => ("", "{0}"),
        };
        string parameter = canNameOwner
            ? $"{modifier}{owner.Code()} owner"
            : $"[{Services}UnsafeAccessorType({Literals.Of(owner.RuntimeName())})] object owner";
        string result = member is IPropertySymbol ? type.Code() : "ref " + type.Code();
        var accessor = new Accessor(
            $"Read{Names.Pascal(Names.Camel(member.Name))}Privately",
            $"{AccessorAttribute(member)}\nprivate static extern {result} $A({parameter});");
        return Snippet.Read($"$A({argument})") with { Accessor = accessor };
    }
}
