using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>new T[n]</c>, <c>stackalloc</c> and collection expressions.</summary>
internal sealed class LocalArrays(Lowerer lower)
{
    // Longer lists of constants are copied from a table, to keep the code short.
    private const int MostStores = 8;

    public Sequence Create(IOperation creation)
    {
        var indexing = new Indexing(lower);
        switch (creation)
        {
            case ICollectionExpressionOperation { Type: var type, Elements: var items } when type?.VectorElement() is { } element && !items.Any(item => item is ISpreadOperation):
                return type.Name == "ReadOnlySpan" && Table(element, items) is { } table ? table : Filled(element, Value.Of(items.Length), items);
            case IArrayCreationOperation { Type: IArrayTypeSymbol { Rank: <= 2 } type } array:
                Value[] extents = [.. array.DimensionSizes.Select(indexing.Whole)];
                Array.ForEach(extents, extent => lower.Build.Check(lower.Build.Apply(Integers.LessOrEqual, Value.Of(0), extent)));
                var length = extents.Aggregate((rows, columns) => lower.Operators.Numbers(BinaryOperatorKind.Multiply, rows, columns, isChecked: true));
                var flat = Filled(type.ElementType, length, [.. array.Initializer?.ElementValues.SelectMany(row => (row as IArrayInitializerOperation)?.ElementValues ?? [row]) ?? []]);
                return new Sequence(flat.Element, flat.Buffers, flat.Offset, flat.Length) { Extents = type.Rank == 2 ? extents : [] };
            case { Kind: OperationKind.None } when creation.Type?.SpanElement() is { } element:
                return Filled(element, indexing.Whole(creation.ChildOperations.First()), [.. creation.ChildOperations.Skip(1)]);
            default:
                throw new UntranslatableException("this kind of collection has no vector form", "use a span or an array of one or two dimensions, without spreads");
        }
    }

    private Sequence Filled(ITypeSymbol element, Value length, IReadOnlyList<IOperation> items)
    {
        if (items.Count > MostStores && Table(element, items) is { } table)
        {
            return lower.Sequences.Copy(table);
        }

        var array = lower.Sequences.Allocate(element, length);
        for (int i = 0; i < items.Count; i++)
        {
            lower.Sequences.Store(array, Value.Of(i), lower.Lower(items[i]));
        }

        return array;
    }

    // A constant span would allocate in a Debug build. A class of its own keeps the array out of the user's static initialisation.
    private Sequence? Table(ITypeSymbol element, IReadOnlyList<IOperation> items)
    {
        if (element.SpecialType is not (SpecialType.System_Double or SpecialType.System_Int32) || !items.All(item => item.ConstantValue.HasValue))
        {
            return null;
        }

        if (lower.Analysis is { } analysis)
        {
            return analysis.Table(element, items.Count, [.. items.Select(item => item.ConstantValue.Value as double? ?? (int)item.ConstantValue.Value!)]);
        }

        var type = lower.Types.Exact(element);
        var constants = items.Select(item => item.ConstantValue.Value is double real ? Literals.Of(real) : Literals.Of((int)item.ConstantValue.Value!));
        var holder = new Accessor("TableOfConstants", $"private static class $A {{ public static readonly {type.Code}[] Values = [{string.Join(", ", constants)}]; }}");
        var table = lower.Build.Code(new Snippet($"$S.View<{type.Code}>($A.Values)", Purity.Total) { IsRead = true, Accessor = holder }, IrType.TableOf(type));
        return new Sequence(element, [table], Value.Of(0), Value.Of(items.Count));
    }
}
