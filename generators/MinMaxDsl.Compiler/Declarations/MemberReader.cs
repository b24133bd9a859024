using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads lengths, bounds and sets, resolving <c>…From</c> arguments to members. A <c>const</c> counts as its value.</summary>
internal sealed class MemberReader(MemberFinder finder, FaultList faults)
{
    public Extent? ReadLength(Annotation annotation, string owner)
    {
        double? written = annotation.Number("Length");
        if (annotation.Text("LengthFrom") is null)
        {
            return written is { } length ? Constant(length, "Length") : null;
        }

        if (written is not null)
        {
            var location = annotation.LocationOf("LengthFrom");
            faults.Add(FaultKind.MalformedDeclaration, location, owner, "has both Length and LengthFrom; remove one");
        }

        if (finder.Find(annotation, "LengthFrom") is not { } found)
        {
            return new Extent(1);
        }

        if (found.Type.SpecialType != SpecialType.System_Int32)
        {
            Mistyped(annotation, "LengthFrom", found, "an int");
            return new Extent(1);
        }

        return found.Constant is { } constant ? Constant(constant, "LengthFrom") : new Extent(0, new DataMember(found.Name, found.Code));

        Extent Constant(double length, string argument)
        {
            if (length is not (>= 1 and <= ProblemLimits.MaxValues))
            {
                string limit = length < 1 ? "at least 1" : "at most " + Literals.Of(ProblemLimits.MaxValues);
                faults.Add(FaultKind.BadLength, annotation.LocationOf(argument), owner, Literals.Show(length), limit);
                return new Extent(1);
            }

            return new Extent((int)length);
        }
    }

    /// <summary>Reads <c>Lower</c> or <c>Upper</c>; null if the attribute gives it neither directly nor through a member.</summary>
    public Bound? ReadBound(Annotation annotation, string name, bool isVector)
    {
        string from = name + "From";
        if (annotation.Text(from) is null)
        {
            return annotation.Number(name) is { } value ? new Bound(value) : null;
        }

        if (finder.Find(annotation, from) is { } found)
        {
            if (found.Type.IsNumber())
            {
                return found.Constant is { } constant ? new Bound(constant) : new Bound(0, new DataMember(found.Name, found.Code));
            }

            if (isVector && Collection(found) is { } collection)
            {
                return new Bound(0, collection);
            }

            Mistyped(annotation, from, found, isVector ? "a number, or an array, list or span of numbers" : "a number");
        }

        return new Bound(0, new DataMember(from, "0"));
    }

    public DataMember? ReadSet(Annotation annotation)
    {
        if (finder.Find(annotation, "ValuesFrom") is not { } found)
        {
            return null;
        }

        var collection = Collection(found);
        if (collection is null)
        {
            Mistyped(annotation, "ValuesFrom", found, "an array, list or span of numbers");
        }

        return collection;
    }

    private static DataMember? Collection(FoundMember found)
    {
        var spanElement = found.Type.SpanElement();
        var element = spanElement ?? EnumeratedType(found.Type);
        if (element is null || !element.IsNumber() || !element.IsNameable())
        {
            return null;
        }

        return new DataMember(found.Name, found.Code, element.Code(), IsSpan: spanElement is not null);
    }

    private static ITypeSymbol? EnumeratedType(ITypeSymbol collection)
        => collection.AllInterfaces.Append(collection).OfType<INamedTypeSymbol>()
            .FirstOrDefault(type => type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)
            ?.TypeArguments[0];

    private void Mistyped(Annotation annotation, string argument, FoundMember found, string expected)
    {
        if (found.Type.IsHalfTyped())
        {
            faults.MarkHalfTyped();
        }
        else
        {
            faults.Add(FaultKind.MistypedMember, annotation.LocationOf(argument), argument, found.Name, found.Type.Brief(), expected);
        }
    }
}
