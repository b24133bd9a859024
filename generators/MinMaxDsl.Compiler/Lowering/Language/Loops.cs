using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>for</c>, <c>while</c>, <c>do</c> and <c>foreach</c>.</summary>
internal sealed class Loops(Lowerer lower, LoweringContext context, DataReads data, Sequences sequences, CallEffects effects)
{
    public void Lower(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForLoopOperation counted:
                lower.Statements.LowerAll(counted.Before);
                Repeat(loop, counted.Condition, () => lower.Statements.LowerAll(counted.AtLoopBottom));
                break;
            case IWhileLoopOperation { ConditionIsTop: true } tested:
                Repeat(loop, tested.Condition);
                break;
            case IWhileLoopOperation tested:
                Repeat(loop, null, () => ExitUnless(tested.Condition));
                break;
            default:
                ForEach((IForEachLoopOperation)loop);
                break;
        }
    }

    private static bool IsListInterface(ITypeSymbol type)
        => type.OriginalDefinition.SpecialType
            is SpecialType.System_Collections_Generic_IReadOnlyList_T or SpecialType.System_Collections_Generic_IList_T;

    private void Repeat(ILoopOperation loop, IOperation? condition, Action? atBottom = null) => context.Flow.Loop(() =>
    {
        ExitUnless(condition);
        lower.Statements.LowerIteration(loop);
        atBottom?.Invoke();
    });

    private void ExitUnless(IOperation? condition)
    {
        if (condition is not null)
        {
            context.Flow.Exit(context.Build.Not(lower.ValueOf(condition)));
        }
    }

    private void ForEach(IForEachLoopOperation loop)
    {
        var collection = loop.Collection is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion
            ? conversion.Operand
            : loop.Collection;
        var elements = ElementsOf(lower.Lower(collection), collection.Type!);
        context.Flow.For(elements.Count, index =>
        {
            BindControlVariable(loop.LoopControlVariable, elements, index);
            lower.Statements.LowerIteration(loop);
        });
    }

    private void BindControlVariable(IOperation variable, Elements elements, Value index)
    {
        if (variable is not IVariableDeclaratorOperation { Symbol: var local })
        {
            var assign = lower.Places.PrepareDeconstruction(variable);
            assign(elements.At(index).Read(), elements.Type);
        }
        else if (local.IsRef)
        {
            context.Frame.Bind(local, elements.At(index));
        }
        else
        {
            // The variable cannot be assigned, yet C# lets a struct's own methods change it.
            var content = lower.Conversions.Convert(elements.At(index).Read(), elements.Type, local.Type);
            context.Frame.Bind(local, context.Temporary(content, local.Name));
        }
    }

    private Elements ElementsOf(Operand collection, ITypeSymbol type)
    {
        if (sequences.From(collection, type) is { } sequence)
        {
            return new(sequence.Length, sequence.Element, index => sequences.Element(sequence, index));
        }

        return IsListInterface(type)
            ? ElementsOfList(collection, (INamedTypeSymbol)type)
            : throw new UntranslatableException($"foreach over {type.Brief()} has no vector form", "loop over an array, a span or a list");
    }

    private Elements ElementsOfList(Operand list, INamedTypeSymbol type)
    {
        // Counting and indexing stand in for the enumerator, so none of the three may have effects.
        var accessors = type.Supertypes()
            .SelectMany(contract => contract.GetMembers())
            .OfType<IMethodSymbol>()
            .Where(member => member.Name is "get_Count" or "get_Item" or "GetEnumerator");
        if (accessors.Any(accessor => effects.PurityOf(accessor, type) == Purity.Unknown))
        {
            throw new UntranslatableException($"a class that implements {type.Brief()} may have side effects", "loop over an array");
        }

        var count = context.Build.Code(Snippet.Read("{0}.Count", Purity.MayThrow), IrType.Integer, list.Value);
        var item = Snippet.Read("{0}[{1}]", Purity.MayThrow);
        var element = type.TypeArguments[0];
        return new(count, element, index => Place.Of(data.Evaluate(item, element, list.Value, index)));
    }

    private sealed record Elements(Value Count, ITypeSymbol Type, Func<Value, Place> At);
}
