using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>x[i]</c>, <c>x[i, j]</c>, <c>x[^1]</c> and <c>x[a..b]</c>.</summary>
internal sealed class Indexing(Lowerer lower, LoweringContext context, DataReads data, Sequences sequences, CallOrder callOrder)
{
    private Builder Build => context.Build;

    public Place Element(IOperation collection, IReadOnlyList<IOperation> indices)
    {
        var content = lower.Lower(collection);
        var type = collection.Type!;
        if (sequences.From(content, type) is not { } sequence)
        {
            return type is IArrayTypeSymbol array
                ? ElementOfHigherRank(content.Value, array, indices)
                : throw new UntranslatableException($"this way of indexing {type.Brief()} has no vector form", "use a plain index");
        }

        if (indices[0] is IRangeOperation range)
        {
            // A range of an array is a copy, which matters only if either can change.
            var part = Slice(sequence, range);
            return Place.Of(type is IArrayTypeSymbol && part.IsLocal ? sequences.Copy(part) : part);
        }

        var index = indices.Count == 1
            ? sequences.CheckIndex(Position(indices[0], sequence.Length), sequence.Length)
            : RowMajorIndex(sequence, indices);
        return sequences.Element(sequence, index) with { IsReadOnly = type is not IArrayTypeSymbol && type.Name != "Span" };
    }

    public Sequence Slice(Sequence sequence, IRangeOperation range)
    {
        var start = range.LeftOperand is null ? Value.Of(0) : Position(range.LeftOperand, sequence.Length);
        var end = range.RightOperand is null ? null : Position(range.RightOperand, sequence.Length);
        return sequences.Slice(sequence, start, end is null ? null : Build.Apply(Integers.Subtract, end, start));
    }

    /// <summary>An index or a length as an <c>int</c>.</summary>
    public Value Integer(IOperation number)
        => lower.Conversions.Convert(lower.Lower(number), number.Type!, context.Types.Int32, isChecked: true).Value;

    private Value RowMajorIndex(Sequence table, IReadOnlyList<IOperation> indices)
    {
        var row = Integer(indices[0]);
        var column = Integer(indices[1]);
        var rowStart = Build.Apply(Integers.Multiply, sequences.CheckIndex(row, table.Extents[0]), table.Extents[1]);
        return Build.Apply(Integers.Add, rowStart, sequences.CheckIndex(column, table.Extents[1]));
    }

    private Value Position(IOperation index, Value length) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => Build.Apply(Integers.Subtract, length, Integer(fromEnd.Operand)),
        IConversionOperation { Type.Name: "Index" } fromStart => Position(fromStart.Operand, length),
        { Type.Name: "Index" or "Range" } => throw new UntranslatableException(
            "an Index or a Range held in a variable has no vector form", "write it between the brackets"),
        _ => Integer(index),
    };

    private Place ElementOfHigherRank(Value table, IArrayTypeSymbol type, IReadOnlyList<IOperation> indices)
    {
        Value[] operands = [table, .. indices.Select(Integer)];
        callOrder.RecordElementRead(table);
        string list = string.Join(", ", Enumerable.Range(1, indices.Count).Select(Literals.Placeholder));
        var snippet = Snippet.Read($"{{0}}[{list}]", Purity.MayThrow);
        return Place.Data(() => data.Evaluate(snippet, type.ElementType, operands));
    }
}
