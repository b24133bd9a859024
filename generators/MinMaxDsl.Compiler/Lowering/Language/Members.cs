using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers fields, properties and indexers.</summary>
internal sealed class Members(Lowerer lower)
{
    public Place Field(IFieldReferenceOperation reference) => Plain(reference.Field, lower.Calls.Receiver(reference.Instance), reference.Instance?.Type);

    public Place Property(IPropertyReferenceOperation reference)
    {
        var (property, instance) = (reference.Property, reference.Instance);
        if (instance is not null && property.IsIndexer && Sequences.ElementOf(instance.Type!) is not null)
        {
            return new Indexing(lower).Element(instance, [.. reference.Arguments.Select(argument => argument.Value)]);
        }

        var receiver = lower.Calls.Receiver(instance);
        return Of(property, receiver, instance?.Syntax is BaseExpressionSyntax ? null : instance?.Type, lower.Calls.Arguments(reference.Arguments));
    }

    /// <param name="member">A field or a property.</param>
    /// <param name="receiver">Its object, unless it is static.</param>
    /// <param name="type">The static type of that object; null for <c>base</c>.</param>
    /// <param name="arguments">An indexer's arguments.</param>
    public Place Of(ISymbol member, Place? receiver, ITypeSymbol? type, Place[] arguments)
    {
        if (member is not IPropertySymbol property)
        {
            return Plain(member, receiver, type);
        }

        if (receiver is not null && new SequenceMembers(lower).Property(property, receiver, type, arguments) is { } known)
        {
            return known;
        }

        var getter = property.GetMethod is null ? null : ClassHierarchy.Devirtualise(property.GetMethod, type);
        if (getter?.AssociatedSymbol is IPropertySymbol exact && lower.Sources.Declares(exact) && exact.IsAutomatic() && (type is not null || receiver is null || !IsOverridable(exact)))
        {
            return Plain(exact, receiver, type) with { IsReadOnly = true };
        }

        return new Place(
            () => lower.Calls.Call(property.GetMethod ?? throw Place.SideEffect(), receiver, type, arguments),
            content =>
            {
                var setter = property.SetMethod is { } method && property.ContainingType.IsValueType && lower.Sources.Declares(method) ? method : throw Place.SideEffect();
                lower.Helpers.Call(setter, receiver, [.. arguments, Place.Of(content)]);
            })
        { IsReadOnly = property.RefKind != RefKind.Ref };

        static bool IsOverridable(ISymbol symbol) => symbol.IsVirtual || symbol.IsOverride;
    }

    /// <summary>A parameter of a primary constructor, used after construction.</summary>
    public Place Captured(IParameterSymbol parameter)
        => parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor } && lower.Frame.This is { } self
            ? Plain(parameter, self, parameter.ContainingType)
            : throw new UntranslatableException("a lambda outlives the variables that it uses");

    /// <summary>A member that is only storage: a field, an automatic property or a captured parameter.</summary>
    public Place Plain(ISymbol member, Place? receiver, ITypeSymbol? type)
    {
        var owner = member.ContainingType;
        if (receiver is null && TypeMap.IsComplex(owner))
        {
            return Place.Of(new ComplexNumbers(lower, owner).Constant(member.Name));
        }

        bool isReadOnly = member is IFieldSymbol { IsReadOnly: true } && lower.Frame.Method.MethodKind != MethodKind.Constructor;
        if (receiver is null || lower.Types.FieldsOf(owner) is not { } fields)
        {
            return Place.Data(() => lower.Data.Member(member, receiver?.Read().Value, type ?? owner)) with { IsReadOnly = isReadOnly || (owner.IsValueType && receiver is { IsReadOnly: true }) };
        }

        int index = Array.FindIndex(fields, part => member switch
        {
            IFieldSymbol named => (named.CorrespondingTupleField ?? named).Name == (part.CorrespondingTupleField ?? part).Name,
            IParameterSymbol => part.Name == $"<{member.Name}>P",
            _ => part.AssociatedSymbol?.Name == member.Name,
        });
        return index < 0
            ? throw new UntranslatableException($"'{member.Name}' is not a plain field")
            : new Place(() => Whole().Fields[index], part => receiver.Write(Whole().WithField(index, part))) { Root = receiver.Root, IsReadOnly = isReadOnly || receiver.IsReadOnly };

        // C# lets a struct be assigned field by field.
        Composite Whole() => (receiver.Read() is var whole && whole == Operand.None ? lower.Types.Default(owner) : whole).As<Composite>();
    }
}
