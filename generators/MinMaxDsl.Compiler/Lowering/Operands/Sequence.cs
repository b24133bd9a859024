using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>A span or an array.</summary>
/// <param name="element">The type of its elements.</param>
/// <param name="buffers">One table, or one local array for each leaf of an element, or none for a vector variable.</param>
/// <param name="offset">Where it starts in them.</param>
/// <param name="length">How many elements it has.</param>
internal sealed class Sequence(ITypeSymbol element, Value[] buffers, Value offset, Value length) : Operand
{
    public ITypeSymbol Element { get; } = element;

    public Value[] Buffers { get; } = buffers;

    public Value Offset { get; } = offset;

    public Value Length { get; } = length;

    /// <summary>The side whose flat vector holds it, for a vector variable.</summary>
    public Side? Side { get; init; }

    /// <summary>The rows and columns of a two-dimensional array; otherwise empty.</summary>
    public Value[] Extents { get; init; } = [];

    public bool IsLocal => Side is null && Array.TrueForAll(Buffers, buffer => buffer.Type.Kind == IrTypeKind.Array);

    public override Value[] Leaves => [.. Buffers, Offset, Length, .. Extents];

    public override string Shape
        => $"[{Side}{string.Join(",", Buffers.Select(buffer => buffer.Type.Kind + buffer.Type.Code))};{Extents.Length}]";

    public override Operand With(Func<Value, Value> replace)
        => new Sequence(Element, [.. Buffers.Select(replace)], replace(Offset), replace(Length))
        {
            Side = Side,
            Extents = [.. Extents.Select(replace)],
        };

    public Sequence WithOffset(Value start) => new(Element, Buffers, start, Length) { Side = Side, Extents = Extents };

    public Sequence WithExtents(Value[] extents) => new(Element, Buffers, Offset, Length) { Side = Side, Extents = extents };

    public Sequence Part(Value start, Value count) => new(Element, Buffers, start, count) { Side = Side };

    public override void Label(string name)
    {
        new Scalar(Offset).Label(name + "Start");
        new Scalar(Length).Label(name + "Length");
        base.Label(name);
    }
}
