using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The storage behind spans and arrays: vector variables, data tables and local arrays.</summary>
/// <param name="context">Where the instructions go.</param>
/// <param name="data">Reads the tables.</param>
/// <param name="callOrder">Is told which tables are read.</param>
/// <param name="convertInteger">Turns an <c>int</c> into the type of a discrete variable.</param>
internal sealed class Sequences(
    LoweringContext context, DataReads data, CallOrder callOrder, Func<Value, ITypeSymbol, Operand> convertInteger)
{
    private Builder Build => context.Build;

    /// <summary>The element type of anything whose elements lie side by side.</summary>
    public static ITypeSymbol? ElementOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { Rank: <= 2 } array => array.ElementType,
        INamedTypeSymbol list when IsList(list) => list.TypeArguments.FirstOrDefault(),
        _ => type.SpanElement(),
    };

    /// <summary>An operand as a sequence. Data stays an object until it is looked into, so that lanes can choose among objects.</summary>
    /// <returns>Null if it is none.</returns>
    public Sequence? From(Operand content, ITypeSymbol type, bool allowsNull = false)
    {
        if (content is Sequence || ElementOf(type) is not { } element)
        {
            return content as Sequence;
        }

        var collection = content.Value;
        string elementCode = context.Types.Exact(element).Code;
        callOrder.RecordElementRead(collection);
        if (!allowsNull)
        {
            Build.Check(type.IsValueType ? Read("!{0}.IsDefault", IrType.Boolean) : data.IsNotNull(collection));
        }

        if (type is IArrayTypeSymbol { Rank: 2 })
        {
            var flat = data.View(Snippet.Read("$S.Flatten({0})"), element, collection);
            return flat.WithExtents([Read("{0}?.GetLength(0) ?? 0", IrType.Integer), Read("{0}?.GetLength(1) ?? 0", IrType.Integer)]);
        }

        string span = type switch
        {
            IArrayTypeSymbol => "{0}",
            { IsValueType: true } => "{0}.AsSpan()",
            _ => "global::System.Runtime.InteropServices.CollectionsMarshal.AsSpan({0})",
        };
        var view = data.View(Snippet.Read($"$S.View<{elementCode}>({span})"), element, collection);
        view.Label((collection.Name ?? "table") + "Span");
        return view;

        Value Read(string template, IrType result) => Build.Code(Snippet.Read(template), result, collection);
    }

    /// <summary>A local array of zeros, with one buffer for each leaf of an element.</summary>
    public Sequence Allocate(ITypeSymbol element, Value length)
    {
        var zero = context.Types.Default(element);
        if (zero is Unusable || !Array.TrueForAll(zero.Leaves, leaf => leaf.Type.IsNumber))
        {
            string reason = $"a local array of {element.Brief()} has no vector form";
            throw new UntranslatableException(reason, "use one array of numbers, or of structs of numbers");
        }

        CheckLength(length);
        return new Sequence(element, Array.ConvertAll(zero.Leaves, AllocateBuffer), Value.Of(0), length);

        Value AllocateBuffer(Value leaf) => Build.Add(new Instruction(Op.Allocate, null, length), IrType.ArrayOf(leaf.Type))[0];
    }

    /// <summary>An element whose index is known to be in range.</summary>
    public Place Element(Sequence sequence, Value index) => new(() => Load(sequence, index), content => Store(sequence, index, content));

    public Operand Load(Sequence sequence, Value index)
    {
        var address = Build.Apply(Integers.Add, sequence.Offset, index);
        if (sequence.Side is { } side)
        {
            Value[] operands = index.IsConstant ? [address] : [address, sequence.Offset, index, sequence.Length];
            return FromFlat(Build.Add(new Instruction(Op.Input, side, operands), IrType.Real)[0], sequence.Element);
        }

        var leaves = new Queue<Value>(sequence.Buffers.Select(LoadLeaf));
        return sequence.IsLocal
            ? context.Types.Default(sequence.Element).With(_ => leaves.Dequeue())
            : data.Import(leaves.Single(), sequence.Element);

        Value LoadLeaf(Value buffer) => Build.Add(new Instruction(Op.Load, null, buffer, address), buffer.Type.Element!)[0];
    }

    public void Store(Sequence sequence, Value index, Operand content)
    {
        if (!sequence.IsLocal)
        {
            throw sequence.Side is null ? Place.SideEffect() : new("it changes a vector variable", "work on a copy");
        }

        var address = Build.Apply(Integers.Add, sequence.Offset, index);
        var leaves = content.Leaves;
        if (leaves.Length != sequence.Buffers.Length)
        {
            throw new UntranslatableException(content.ReasonOr("it stores a struct that generated code cannot read"));
        }

        for (int i = 0; i < leaves.Length; i++)
        {
            Build.Add(new Instruction(Op.Store, null, sequence.Buffers[i], address, leaves[i]));
        }
    }

    /// <summary>A part of a sequence, or all the rest if the length is null.</summary>
    public Sequence Slice(Sequence sequence, Value start, Value? length = null)
    {
        var rest = Build.Apply(Integers.Subtract, sequence.Length, start);
        CheckAtMost(start, sequence.Length);
        if (length is not null)
        {
            CheckAtMost(length, rest);
        }

        return sequence.Part(Build.Apply(Integers.Add, sequence.Offset, start), length ?? rest);
    }

    /// <summary>A new local array with the same elements.</summary>
    public Sequence Copy(Sequence source)
    {
        var copy = Allocate(source.Element, source.Length);
        CopyElements(source, copy);
        return copy.WithExtents(source.Extents);
    }

    /// <summary>Copies in order and without checks, to a target that is long enough and lies apart.</summary>
    public void CopyElements(Sequence source, Sequence target) => context.Flow.For(source.Length, i => Store(target, i, Load(source, i)));

    /// <returns>The index.</returns>
    public Value CheckIndex(Value index, Value length)
    {
        Build.Check(Build.Apply(Integers.InRange, index, length));
        return index;
    }

    public void CheckLength(Value length) => Build.Check(Build.Apply(Integers.LessOrEqual, Value.Of(0), length));

    private static bool IsList(ITypeSymbol type)
        => type.IsNamed("System.Collections.Generic", "List") || type.IsNamed("System.Collections.Immutable", "ImmutableArray");

    private void CheckAtMost(Value count, Value max) => CheckIndex(count, Build.Apply(Integers.Add, max, Value.Of(1)));

    // The same rounding as the point-by-point bindings.
    private Operand FromFlat(Value number, ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_Double => number,
        SpecialType.System_Boolean => Build.Apply(Arithmetic.LessOrEqual, Value.Of(0.5), number),
        _ => convertInteger(Build.Apply(Integers.FromReal, Build.Apply(Functions.Round, number)), type),
    };
}
