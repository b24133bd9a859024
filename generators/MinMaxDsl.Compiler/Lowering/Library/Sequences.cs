using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The storage behind spans and arrays: vector variables, data tables and local arrays.</summary>
internal sealed class Sequences(Lowerer lower)
{
    private Builder Build => lower.Build;

    /// <summary>The element type of anything whose elements lie side by side.</summary>
    public static ITypeSymbol? ElementOf(ITypeSymbol type)
        => type is IArrayTypeSymbol { Rank: <= 2 } array ? array.ElementType
            : TypeMap.Is(type, "System.Collections.Generic", "List") || TypeMap.Is(type, "System.Collections.Immutable", "ImmutableArray") ? ((INamedTypeSymbol)type).TypeArguments.FirstOrDefault()
            : type.SpanElement();

    /// <summary>An operand as a sequence. Data stays an object until it is looked into, so that lanes can choose among objects.</summary>
    /// <returns>Null if it is none.</returns>
    public Sequence? From(Operand content, ITypeSymbol type, bool allowsNull = false)
    {
        if (content is Sequence || ElementOf(type) is not { } element)
        {
            return content as Sequence;
        }

        var (data, code) = (content.Value, lower.Types.Exact(element).Code);
        lower.CallOrder.ReadElements(data);
        if (!allowsNull)
        {
            Build.Check(type.IsValueType ? Build.Code(Read("!{0}.IsDefault"), IrType.Boolean, data) : lower.Data.IsPresent(data));
        }

        if (type is IArrayTypeSymbol { Rank: 2 })
        {
            var flat = View(Read("$S.Flatten({0})"), element, data);
            return new Sequence(element, flat.Buffers, flat.Offset, flat.Length) { Extents = [Extent("0"), Extent("1")] };
        }

        string span = type is IArrayTypeSymbol ? "{0}" : type.IsValueType ? "{0}.AsSpan()" : "global::System.Runtime.InteropServices.CollectionsMarshal.AsSpan({0})";
        var view = View(Read($"$S.View<{code}>({span})"), element, data);
        view.Label((data.Name ?? "table") + "Span");
        return view;

        Value Extent(string dimension) => Build.Code(Read($"{{0}}?.GetLength({dimension}) ?? 0"), IrType.Integer, data);
    }

    /// <summary>The table that a snippet gives as a <c>Span</c>.</summary>
    public Sequence View(Snippet snippet, ITypeSymbol element, params Value[] operands)
    {
        var table = Build.Code(snippet, IrType.TableOf(lower.Types.Exact(element)), operands);
        return new Sequence(element, [table], Value.Of(0), Build.Code(Read("{0}.Length"), IrType.Integer, table));
    }

    public Sequence Allocate(ITypeSymbol element, Value length)
    {
        var zero = lower.Types.Default(element);
        if (zero is Unusable || !Array.TrueForAll(zero.Leaves, leaf => leaf.Type.IsNumber))
        {
            throw new UntranslatableException($"a local array of {element.Brief()} has no vector form", "use one array of numbers, or of structs of numbers");
        }

        Build.Check(Build.Apply(Integers.LessOrEqual, Value.Of(0), length));
        return new Sequence(element, Array.ConvertAll(zero.Leaves, leaf => Build.Add(new Instruction(Op.Allocate, null, length), IrType.ArrayOf(leaf.Type))[0]), Value.Of(0), length);
    }

    /// <summary>An element whose index is known to be in range.</summary>
    public Place Element(Sequence sequence, Value index) => new(() => Load(sequence, index), content => Store(sequence, index, content));

    public Operand Load(Sequence sequence, Value index)
    {
        var place = Build.Apply(Integers.Add, sequence.Offset, index);
        if (sequence.Side is { } side)
        {
            Value[] choice = index.IsConstant ? [] : [sequence.Offset, index, sequence.Length];
            return FromFlat(Build.Add(new Instruction(Op.Input, side, [place, .. choice]), IrType.Real)[0], sequence.Element);
        }

        var leaves = new Queue<Value>(sequence.Buffers.Select(buffer => Build.Add(new Instruction(Op.Load, null, buffer, place), buffer.Type.Element!)[0]));
        return sequence.IsLocal ? lower.Types.Default(sequence.Element).With(_ => leaves.Dequeue()) : lower.Data.Adopt(leaves.Single(), sequence.Element);
    }

    public void Store(Sequence sequence, Value index, Operand content)
    {
        if (!sequence.IsLocal)
        {
            throw sequence.Side is null ? Place.SideEffect() : new UntranslatableException("it changes a vector variable", "work on a copy");
        }

        var (place, leaves) = (Build.Apply(Integers.Add, sequence.Offset, index), content.Leaves);
        if (leaves.Length != sequence.Buffers.Length)
        {
            throw new UntranslatableException((content as Unusable)?.Reason ?? "it stores a struct that generated code cannot read");
        }

        for (int i = 0; i < leaves.Length; i++)
        {
            Build.Add(new Instruction(Op.Store, null, sequence.Buffers[i], place, leaves[i]));
        }
    }

    public Sequence Slice(Sequence sequence, Value start, Value? length)
    {
        var rest = Build.Apply(Integers.Subtract, sequence.Length, start);
        CheckUpTo(start, sequence.Length);
        if (length is not null)
        {
            CheckUpTo(length, rest);
        }

        return sequence.Part(Build.Apply(Integers.Add, sequence.Offset, start), length ?? rest);
    }

    /// <summary>A new local array with the same elements.</summary>
    public Sequence Copy(Sequence source)
    {
        var copy = Allocate(source.Element, source.Length);
        lower.Flow.For(source.Length, i => Store(copy, i, Load(source, i)));
        return new Sequence(copy.Element, copy.Buffers, copy.Offset, copy.Length) { Extents = source.Extents };
    }

    private static Snippet Read(string template) => new(template, Purity.Total) { IsRead = true };

    private void CheckUpTo(Value count, Value most) => Build.Check(Build.Apply(Integers.InRange, count, Build.Apply(Integers.Add, most, Value.Of(1))));

    // The same rounding as the point-by-point bindings.
    private Operand FromFlat(Value number, ITypeSymbol type)
    {
        if (type.SpecialType is SpecialType.System_Double or SpecialType.System_Boolean)
        {
            return type.SpecialType == SpecialType.System_Double ? number : Build.Apply(Arithmetic.LessOrEqual, Value.Of(0.5), number);
        }

        var whole = Build.Apply(Integers.FromReal, Build.Apply(Functions.Round, number));
        return lower.Conversions.Convert(whole, lower.Sources.Compilation.GetSpecialType(SpecialType.System_Int32), type);
    }
}
