using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers fields, properties and indexers.</summary>
internal sealed class Members(Lowerer lower, LoweringContext context, DataReads data)
{
    public Place Field(IFieldReferenceOperation reference)
        => Storage(reference.Field, lower.Calls.Receiver(reference.Instance), reference.Instance?.Type);

    public Place Property(IPropertyReferenceOperation reference)
    {
        var instance = reference.Instance;
        if (instance is not null && reference.Property.IsIndexer && Sequences.ElementOf(instance.Type!) is not null)
        {
            return lower.Indexing.Element(instance, [.. reference.Arguments.Select(argument => argument.Value)]);
        }

        var receiver = lower.Calls.Receiver(instance);
        return Of(reference.Property, receiver, instance.DispatchType(), lower.Calls.Arguments(reference.Arguments));
    }

    /// <param name="member">A field or a property.</param>
    /// <param name="receiver">Its object, unless it is static.</param>
    /// <param name="receiverType">The static type of that object; null for <c>base</c>.</param>
    /// <param name="arguments">An indexer's arguments.</param>
    public Place Of(ISymbol member, Place? receiver, ITypeSymbol? receiverType, Place[] arguments)
    {
        if (member is not IPropertySymbol property)
        {
            return Storage(member, receiver, receiverType);
        }

        if (receiver is not null && lower.SequenceMembers.TryProperty(property, receiver, receiverType, arguments) is { } known)
        {
            return known;
        }

        if (FindAutomatic(property, receiver, receiverType) is { } automatic)
        {
            return Storage(automatic, receiver, receiverType).AsReadOnly();
        }

        return new Place(Get, Set) { IsReadOnly = property.RefKind != RefKind.Ref };

        Operand Get() => lower.Calls.Call(property.GetMethod ?? throw Place.SideEffect(), receiver, receiverType, arguments);

        void Set(Operand content)
        {
            if (property is not { SetMethod: { } setter, ContainingType.IsValueType: true } || !context.Sources.Declares(setter))
            {
                throw Place.SideEffect();
            }

            lower.Helpers.Call(setter, receiver, [.. arguments, Place.Of(content)]);
        }
    }

    /// <summary>A parameter of a primary constructor, used after construction.</summary>
    public Place CapturedParameter(IParameterSymbol parameter)
        => parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor } && context.Frame.This is { } self
            ? Storage(parameter, self, parameter.ContainingType)
            : throw new UntranslatableException("a lambda outlives the variables that it uses");

    /// <summary>A member that is only storage: a field, an automatic property or a captured parameter.</summary>
    public Place Storage(ISymbol member, Place? receiver, ITypeSymbol? receiverType)
    {
        var owner = member.ContainingType;
        if (receiver is null && owner.IsComplex())
        {
            return Place.Of(new ComplexNumbers(context, owner).Constant(member.Name));
        }

        bool isReadOnlyField = member is IFieldSymbol { IsReadOnly: true } && !context.Frame.Method.IsConstructor();
        bool isReadOnly = isReadOnlyField || (owner.IsValueType && receiver is { IsReadOnly: true });
        if (receiver is null || context.Types.FieldsOf(owner) is not { } fields)
        {
            var place = Place.Data(() => data.ReadMember(member, receiver?.Read().Value, receiverType ?? owner));
            return place with { IsReadOnly = isReadOnly };
        }

        int index = Array.FindIndex(fields, field => Holds(field, member));
        if (index < 0)
        {
            throw new UntranslatableException($"'{member.Name}' is not a plain field");
        }

        return new Place(() => ReadWhole().Fields[index], part => receiver.Write(ReadWhole().WithField(index, part)))
        {
            Root = receiver.Root,
            IsReadOnly = isReadOnly,
        };

        // C# lets a struct be assigned field by field.
        Composite ReadWhole()
        {
            var whole = receiver.Read();
            return (whole == Operand.None ? context.Types.Default(owner) : whole).As<Composite>();
        }
    }

    private static bool Holds(IFieldSymbol field, ISymbol member) => member switch
    {
        IFieldSymbol named => (named.CorrespondingTupleField ?? named).Name == (field.CorrespondingTupleField ?? field).Name,
        IParameterSymbol => field.Name == member.FieldName(),
        _ => field.AssociatedSymbol?.Name == member.Name,
    };

    /// <summary>The automatic property that an access certainly reaches, if there is one.</summary>
    private IPropertySymbol? FindAutomatic(IPropertySymbol property, Place? receiver, ITypeSymbol? receiverType)
    {
        var getter = property.GetMethod is null ? null : ClassHierarchy.Devirtualise(property.GetMethod, receiverType);
        if (getter?.AssociatedSymbol is not IPropertySymbol exact || !context.Sources.Declares(exact) || !exact.IsAutomatic())
        {
            return null;
        }

        // Generated code would reach the override in place of the base's property.
        bool isBaseAccess = receiver is not null && receiverType is null;
        return isBaseAccess && (exact.IsVirtual || exact.IsOverride) ? null : exact;
    }
}
