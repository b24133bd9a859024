using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>What a C# expression stands for: a shape that is known while compiling, with IR values at its leaves.</summary>
internal abstract class Operand
{
    /// <summary>The result of a statement or a throw, and the content of an unassigned variable.</summary>
    public static Operand None { get; } = new Unusable("a value is missing on every path");

    public virtual Value[] Leaves => [];

    /// <summary>Operands of one shape can stand in for each other.</summary>
    public abstract string Shape { get; }

    /// <summary>The number, or the foreign object, that it must be.</summary>
    public Value Value => As<Scalar>().Leaves[0];

    public static implicit operator Operand(Value value) => new Scalar(value);

    /// <summary>The same shape with other leaves, which are asked for in order.</summary>
    public virtual Operand With(Func<Value, Value> replace) => this;

    /// <summary>Gives the user's name to the leaves that have none.</summary>
    public virtual void Label(string name)
    {
        foreach (var leaf in Leaves.Where(leaf => !leaf.IsConstant))
        {
            leaf.Name ??= name;
        }
    }

    public T As<T>()
        where T : Operand
        => this as T ?? throw new UntranslatableException((this as Unusable)?.Reason ?? "it needs a span, struct or lambda as an object");
}

internal sealed class Scalar(Value value) : Operand
{
    public override Value[] Leaves => [value];

    public override string Shape => value.Type.Code;

    public override Operand With(Func<Value, Value> replace) => replace(value);
}

/// <summary>A struct or a tuple, field by field.</summary>
internal sealed class Composite(string[] names, Operand[] fields) : Operand
{
    public Operand[] Fields { get; } = fields;

    /// <summary>The struct itself, if it was read whole from data and has not changed since.</summary>
    public Value? Origin { get; init; }

    public override Value[] Leaves => [.. Fields.SelectMany(part => part.Leaves)];

    public override string Shape => $"({string.Join(",", Fields.Select(part => part.Shape))})";

    public override Operand With(Func<Value, Value> replace) => new Composite(names, Array.ConvertAll(Fields, part => part.With(replace)));

    public Composite WithField(int index, Operand part) => new(names, [.. Fields.Select((old, i) => i == index ? part : old)]);

    public override void Label(string name)
    {
        for (int i = 0; i < Fields.Length; i++)
        {
            Fields[i].Label(name + Text.Names.Pascal(names[i]));
        }
    }
}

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

    public override string Shape => $"[{Side}{string.Join(",", Buffers.Select(buffer => buffer.Type.Kind + buffer.Type.Code))};{Extents.Length}]";

    public override Operand With(Func<Value, Value> replace)
        => new Sequence(Element, [.. Buffers.Select(replace)], replace(Offset), replace(Length)) { Side = Side, Extents = [.. Extents.Select(replace)] };

    public Sequence Part(Value start, Value count) => new(Element, Buffers, start, count) { Side = Side };

    public override void Label(string name)
    {
        foreach (var (leaf, suffix) in new[] { (Offset, "Start"), (Length, "Length") })
        {
            new Scalar(leaf).Label(name + suffix);
        }

        base.Label(name);
    }
}

/// <summary>A lambda or a method group, which can only be inlined where it is invoked.</summary>
/// <param name="identity">Tells it from every other one.</param>
/// <param name="target">The object that it is bound to. Branches and loops carry that along with the closure.</param>
/// <param name="invoke">Lowers a call, given that object and the arguments.</param>
internal sealed class Closure(int identity, Operand? target, Func<Place?, Place[], Operand> invoke) : Operand
{
    private const string Mark = "closure ";

    public override Value[] Leaves => target?.Leaves ?? [];

    public override string Shape => Mark + identity;

    public static bool IsIn(Operand content) => content.Shape.Contains(Mark);

    public Operand Invoke(Place[] arguments) => invoke(target is null ? null : Place.Of(target), arguments);

    public override Operand With(Func<Value, Value> replace) => new Closure(identity, target?.With(replace), invoke);
}

/// <summary>Something that has no translation, which matters only if it is used.</summary>
internal sealed class Unusable(string reason) : Operand
{
    public string Reason { get; } = reason;

    public override string Shape => "unusable";
}
