using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers the framework's members of spans and arrays.</summary>
internal sealed class SequenceMembers(Lowerer lower, LoweringContext context, Sequences sequences)
{
    /// <returns>Null if the property is none of them.</returns>
    public Place? TryProperty(IPropertySymbol property, Place receiver, ITypeSymbol? receiverType, Place[] arguments)
    {
        bool isKnown = !context.Sources.Declares(property) && property.Name is "Length" or "Count" or "IsEmpty" or "this[]";
        if (receiverType is null || !isKnown || sequences.From(receiver.Read(), receiverType) is not { } sequence)
        {
            return null;
        }

        if (property.IsIndexer)
        {
            var index = sequences.CheckIndex(arguments[0].Read().Value, sequence.Length);
            return sequences.Element(sequence, index).AsReadOnly();
        }

        return Place.Of(property.Name == "IsEmpty" ? context.Build.Apply(Integers.Equal, sequence.Length, Value.Of(0)) : sequence.Length);
    }

    /// <returns>Null, with nothing lowered, if the method is none of them.</returns>
    public Operand? TryCall(IInvocationOperation call)
    {
        var owner = call.TargetMethod.ContainingType;
        if (owner is not { Name: "Span" or "ReadOnlySpan" or "Array" or "MemoryExtensions", ContainingNamespace.Name: "System" })
        {
            return null;
        }

        var inputs = InputsOf(call);
        if (inputs.Length == 0 || ElementOf(inputs[0]) is not { } element)
        {
            return null;
        }

        return (call.TargetMethod.Name, inputs.Length) switch
        {
            ("AsSpan", 2) when inputs[1] is IRangeOperation range => lower.Indexing.Slice(Input(0), range),
            ("AsSpan" or "Slice", _) when inputs.Skip(1).All(IsInteger) => sequences.Slice(Input(0), Number(1) ?? Value.Of(0), Number(2)),
            ("ToArray" or "Clone", 1) => sequences.Copy(Input(0)),
            ("GetLength", 2) when inputs[1].ConstantValue.Value is int dimension && HasDimension(inputs[0], dimension)
                => Extent(Input(0), dimension),
            ("Fill", 2) => Fill(Input(0), lower.Lower(inputs[1])),
            ("Clear", 1) => Fill(Input(0), null),
            ("Clear", 3) => Fill(sequences.Slice(Input(0), Number(1)!, Number(2)), null),
            ("CopyTo", 2) when IsAlike(1) => CopyTo(Input(0), Input(1), null),
            ("CopyTo", 3) when IsAlike(1) && IsInteger(inputs[2]) => CopyTo(Input(0), InputWithStart(1), null),
            ("Copy", 3) when IsAlike(1) && IsInteger(inputs[2]) => CopyTo(Input(0), Input(1), Number(2)),
            ("Copy", 5) when IsAlike(2) && IsInteger(inputs[4]) => CopyTo(InputWithStart(0), InputWithStart(2), Number(4)),
            _ => null,
        };

        Sequence Input(int i)
        {
            var input = AsArray(inputs[i]);
            return sequences.From(lower.Lower(input), input.Type!, allowsNull: owner.Name != "Array")!;
        }

        Sequence InputWithStart(int i) => sequences.Slice(Input(i), Number(i + 1)!);

        Value? Number(int i) => i < inputs.Length ? lower.ValueOf(inputs[i]) : null;

        bool IsAlike(int i) => element.IsExactly(ElementOf(inputs[i]));
    }

    /// <summary>The receiver, if there is one, and then the arguments in the order of their parameters.</summary>
    private static IOperation[] InputsOf(IInvocationOperation call)
    {
        var arguments = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value);
        return call.Instance is null ? [.. arguments] : [call.Instance, .. arguments];
    }

    // An array that is passed as a span, or as a System.Array, is looked at as it was.
    private static IOperation AsArray(IOperation input)
        => input is IConversionOperation { IsImplicit: true, Operand.Type: IArrayTypeSymbol } conversion ? conversion.Operand : input;

    private static ITypeSymbol? ElementOf(IOperation input) => Sequences.ElementOf(AsArray(input).Type!);

    private static bool IsInteger(IOperation input) => input.Type?.SpecialType == SpecialType.System_Int32;

    private static bool HasDimension(IOperation input, int dimension)
        => AsArray(input).Type is IArrayTypeSymbol array && dimension >= 0 && dimension < array.Rank;

    private static Operand Extent(Sequence array, int dimension) => array.Extents.Length == 0 ? array.Length : array.Extents[dimension];

    private static bool AreSeparateAllocations(Sequence first, Sequence second)
        => first.Buffers.Concat(second.Buffers).All(buffer => buffer.Source?.Op == Op.Allocate)
            && !first.Buffers.SequenceEqual(second.Buffers);

    private Operand Fill(Sequence target, Operand? content)
    {
        context.Flow.For(target.Length, i => sequences.Store(target, i, content ?? context.Types.Default(target.Element)));
        return Operand.None;
    }

    private Operand CopyTo(Sequence source, Sequence target, Value? count)
    {
        var from = sequences.Slice(source, Value.Of(0), count);
        var to = sequences.Slice(target, Value.Of(0), from.Length);

        // Two local arrays may overlap, so the elements go by way of a third.
        bool mayOverlap = from.IsLocal && !AreSeparateAllocations(from, to);
        sequences.CopyElements(mayOverlap ? sequences.Copy(from) : from, to);
        return Operand.None;
    }
}
