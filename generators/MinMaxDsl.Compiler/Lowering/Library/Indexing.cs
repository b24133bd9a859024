using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>x[i]</c>, <c>x[i, j]</c>, <c>x[^1]</c> and <c>x[a..b]</c>.</summary>
internal sealed class Indexing(Lowerer lower)
{
    private Builder Build => lower.Build;

    public Place Element(IOperation collection, IReadOnlyList<IOperation> indices)
    {
        var (content, type) = (lower.Lower(collection), collection.Type!);
        if (lower.Sequences.From(content, type) is not { } sequence)
        {
            return type is IArrayTypeSymbol array ? HigherRank(content.Value, array, indices) : throw new UntranslatableException($"this way of indexing {type.Brief()} has no vector form", "use a plain index");
        }

        if (indices[0] is IRangeOperation range)
        {
            var part = Slice(sequence, range);
            return Place.Of(type is IArrayTypeSymbol && part.IsLocal ? lower.Sequences.Copy(part) : part);
        }

        var index = indices.Count == 1 ? Checked(Position(indices[0], sequence.Length), sequence.Length) : Flat(sequence, indices);
        return lower.Sequences.Element(sequence, index) with { IsReadOnly = type is not IArrayTypeSymbol && type.Name != "Span" };
    }

    public Sequence Slice(Sequence sequence, IRangeOperation range)
    {
        var start = range.LeftOperand is null ? Value.Of(0) : Position(range.LeftOperand, sequence.Length);
        return lower.Sequences.Slice(sequence, start, range.RightOperand is null ? null : Build.Apply(Integers.Subtract, Position(range.RightOperand, sequence.Length), start));
    }

    public Value Checked(Value index, Value length)
    {
        Build.Check(Build.Apply(Integers.InRange, index, length));
        return index;
    }

    /// <summary>An index or a length as an <c>int</c>.</summary>
    public Value Whole(IOperation number)
        => lower.Conversions.Convert(lower.Lower(number), number.Type!, lower.Sources.Compilation.GetSpecialType(SpecialType.System_Int32), isChecked: true).Value;

    private Value Flat(Sequence table, IReadOnlyList<IOperation> indices)
    {
        var (row, column) = (Whole(indices[0]), Whole(indices[1]));
        return Build.Apply(Integers.Add, Build.Apply(Integers.Multiply, Checked(row, table.Extents[0]), table.Extents[1]), Checked(column, table.Extents[1]));
    }

    private Value Position(IOperation index, Value length) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => Build.Apply(Integers.Subtract, length, Whole(fromEnd.Operand)),
        IConversionOperation { Type.Name: "Index" } fromStart => Position(fromStart.Operand, length),
        { Type.Name: "Index" or "Range" } => throw new UntranslatableException("an Index or a Range held in a variable has no vector form", "write it between the brackets"),
        _ => Whole(index),
    };

    private Place HigherRank(Value table, IArrayTypeSymbol type, IReadOnlyList<IOperation> indices)
    {
        Value[] operands = [table, .. indices.Select(Whole)];
        lower.CallOrder.ReadElements(table);
        var snippet = new Snippet($"{{0}}[{string.Join(", ", indices.Select((_, i) => $"{{{Literals.Of(i + 1)}}}"))}]", Purity.MayThrow) { IsRead = true };
        return Place.Data(() => lower.Data.Evaluate(snippet, type.ElementType, operands));
    }
}
