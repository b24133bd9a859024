using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers the framework's members of spans and arrays.</summary>
internal sealed class SequenceMembers(Lowerer lower)
{
    private Sequences Sequences => lower.Sequences;

    /// <returns>Null if the property is none of them.</returns>
    public Place? Property(IPropertySymbol property, Place receiver, ITypeSymbol? type, Place[] arguments)
    {
        if (type is null || lower.Sources.Declares(property) || property.Name is not ("Length" or "Count" or "IsEmpty" or "this[]") || Sequences.From(receiver.Read(), type) is not { } sequence)
        {
            return null;
        }

        return property.IsIndexer ? Sequences.Element(sequence, new Indexing(lower).Checked(arguments[0].Read().Value, sequence.Length)) with { IsReadOnly = true }
            : Place.Of(property.Name == "IsEmpty" ? lower.Build.Apply(Integers.Equal, sequence.Length, Value.Of(0)) : sequence.Length);
    }

    /// <returns>Null, with nothing lowered, if the method is none of them.</returns>
    public Operand? Call(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        IOperation[] inputs = [.. new[] { call.Instance }.OfType<IOperation>(), .. call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value)];
        if (method.ContainingType is not { Name: "Span" or "ReadOnlySpan" or "Array" or "MemoryExtensions", ContainingNamespace.Name: "System" }
            || inputs.Length == 0
            || Sequences.ElementOf(Bare(inputs[0]).Type!) is null)
        {
            return null;
        }

        return (method.Name, inputs.Length) switch
        {
            ("AsSpan", 2) when inputs[1] is IRangeOperation range => new Indexing(lower).Slice(Input(0), range),
            ("AsSpan" or "Slice", _) when inputs.Skip(1).All(IsInteger) => Sequences.Slice(Input(0), Number(1) ?? Value.Of(0), Number(2)),
            ("ToArray" or "Clone", 1) => Sequences.Copy(Input(0)),
            ("GetLength", 2) when inputs[1].ConstantValue.Value is int dimension && dimension >= 0 && dimension < (Bare(inputs[0]).Type as IArrayTypeSymbol)?.Rank => Extent(Input(0), dimension),
            ("Fill", 2) => Fill(Input(0), lower.Lower(inputs[1])),
            ("Clear", 1) => Fill(Input(0), null),
            ("Clear", 3) => Fill(Sequences.Slice(Input(0), Number(1)!, Number(2)), null),
            ("CopyTo", 2) when AreAlike(1) => CopyTo(Input(0), Input(1), null),
            ("CopyTo", 3) when AreAlike(1) && IsInteger(inputs[2]) => CopyTo(Input(0), Sequences.Slice(Input(1), Number(2)!, null), null),
            ("Copy", 3) when AreAlike(1) && IsInteger(inputs[2]) => CopyTo(Input(0), Input(1), Number(2)),
            ("Copy", 5) when AreAlike(2) && IsInteger(inputs[4]) => CopyTo(Sequences.Slice(Input(0), Number(1)!, null), Sequences.Slice(Input(2), Number(3)!, null), Number(4)),
            _ => null,
        };

        Sequence Input(int i) => Sequences.From(lower.Lower(Bare(inputs[i])), Bare(inputs[i]).Type!, allowsNull: method.ContainingType.Name != "Array")!;

        Value? Number(int i) => i < inputs.Length ? lower.ValueOf(inputs[i]) : null;

        bool AreAlike(int i) => SymbolEqualityComparer.Default.Equals(Sequences.ElementOf(Bare(inputs[0]).Type!), Sequences.ElementOf(Bare(inputs[i]).Type!));
    }

    private static IOperation Bare(IOperation input) => input is IConversionOperation { IsImplicit: true, Operand.Type: IArrayTypeSymbol } conversion ? conversion.Operand : input;

    private static bool IsInteger(IOperation input) => input.Type?.SpecialType == SpecialType.System_Int32;

    private static Operand Extent(Sequence array, int dimension) => array.Extents.Length == 0 ? array.Length : array.Extents[dimension];

    private Operand Fill(Sequence target, Operand? content)
    {
        lower.Flow.For(target.Length, i => Sequences.Store(target, i, content ?? lower.Types.Default(target.Element)));
        return Operand.None;
    }

    // Two local arrays may overlap, so the elements go by way of a third.
    private Operand CopyTo(Sequence source, Sequence target, Value? count)
    {
        source = Sequences.Slice(source, Value.Of(0), count);
        target = Sequences.Slice(target, Value.Of(0), source.Length);
        bool areApart = source.Buffers.Concat(target.Buffers).All(buffer => buffer.Source?.Op == Op.Allocate) && !source.Buffers.SequenceEqual(target.Buffers);
        source = source.IsLocal && !areApart ? Sequences.Copy(source) : source;
        lower.Flow.For(source.Length, i => Sequences.Store(target, i, Sequences.Load(source, i)));
        return Operand.None;
    }
}
