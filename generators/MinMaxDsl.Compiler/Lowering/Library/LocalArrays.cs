using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>new T[n]</c>, <c>stackalloc</c> and collection expressions.</summary>
internal sealed class LocalArrays(Lowerer lower, LoweringContext context, Sequences sequences)
{
    // Longer lists of constants are copied from a table, to keep the code short. Empirical.
    private const int MaxStores = 8;

    private Builder Build => context.Build;

    public Sequence Create(IOperation creation)
    {
        switch (creation)
        {
            case ICollectionExpressionOperation { Type: var type, Elements: var items }
                when type?.VectorElement() is { } element && !items.Any(item => item is ISpreadOperation):
                var table = type.Name == "ReadOnlySpan" ? TryConstantTable(element, items) : null;
                return table ?? Filled(element, Value.Of(items.Length), items);
            case IArrayCreationOperation { Type: IArrayTypeSymbol { Rank: <= 2 } type } array:
                return CreateArray(array, type);

            // Roslyn has no operation for stackalloc. Its children are the length and then the items.
            case { Kind: OperationKind.None, ChildOperations: var children } when creation.Type?.SpanElement() is { } element:
                return Filled(element, lower.Indexing.Integer(children.First()), [.. children.Skip(1)]);
            default:
                throw new UntranslatableException(
                    "this kind of collection has no vector form", "use a span or an array of one or two dimensions, without spreads");
        }
    }

    private Sequence CreateArray(IArrayCreationOperation creation, IArrayTypeSymbol type)
    {
        Value[] extents = [.. creation.DimensionSizes.Select(lower.Indexing.Integer)];
        foreach (var extent in extents)
        {
            sequences.CheckLength(extent);
        }

        bool isMatrix = type.Rank == 2;
        var length = isMatrix
            ? NumberOperators.Apply(Build, BinaryOperatorKind.Multiply, extents[0], extents[1], isChecked: true)
            : extents[0];
        var rows = creation.Initializer?.ElementValues ?? [];
        var items = rows.SelectMany(row => (row as IArrayInitializerOperation)?.ElementValues ?? [row]);
        var flat = Filled(type.ElementType, length, [.. items]);
        return isMatrix ? flat.WithExtents(extents) : flat;
    }

    private Sequence Filled(ITypeSymbol element, Value length, IReadOnlyList<IOperation> items)
    {
        if (items.Count > MaxStores && TryConstantTable(element, items) is { } table)
        {
            return sequences.Copy(table);
        }

        var array = sequences.Allocate(element, length);
        for (int i = 0; i < items.Count; i++)
        {
            sequences.Store(array, Value.Of(i), lower.Lower(items[i]));
        }

        return array;
    }

    private Sequence? TryConstantTable(ITypeSymbol element, IReadOnlyList<IOperation> items)
    {
        bool isOfNumbers = element.SpecialType is SpecialType.System_Double or SpecialType.System_Int32;
        if (!isOfNumbers || !items.All(item => item.ConstantValue.HasValue))
        {
            return null;
        }

        var constants = items.Select(item => item.ConstantValue.Value!);
        if (context.Annotator is { } annotator)
        {
            return annotator.Table(element, items.Count, [.. constants.Select(constant => constant as double? ?? (int)constant)]);
        }

        // A constant span would allocate in a Debug build. A class of its own keeps the array out of the user's static initialisation.
        var type = context.Types.Exact(element);
        var literals = constants.Select(constant => constant is double real ? Literals.Of(real) : Literals.Of((int)constant));
        string holder = $"private static class $A {{ public static readonly {type.Code}[] Values = [{string.Join(", ", literals)}]; }}";
        var snippet = Snippet.Read($"$S.View<{type.Code}>($A.Values)") with { Accessor = new("TableOfConstants", holder) };
        return new Sequence(element, [Build.Code(snippet, IrType.TableOf(type))], Value.Of(0), Value.Of(items.Count));
    }
}
