using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers <c>for</c>, <c>while</c>, <c>do</c> and <c>foreach</c>.</summary>
internal sealed class Loops(Lowerer lower)
{
    public void Lower(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForLoopOperation counted:
                lower.Statements.Sequence(counted.Before);
                Repeat(loop, counted.Condition, () => lower.Statements.Sequence(counted.AtLoopBottom));
                break;
            case IWhileLoopOperation { ConditionIsTop: true } tested:
                Repeat(loop, tested.Condition, () => { });
                break;
            case IWhileLoopOperation tested:
                Repeat(loop, null, () => LeaveUnless(tested.Condition));
                break;
            default:
                ForEach((IForEachLoopOperation)loop);
                break;
        }
    }

    private void Repeat(ILoopOperation loop, IOperation? condition, Action afterRound) => lower.Flow.Loop(() =>
    {
        LeaveUnless(condition);
        lower.Statements.Round(loop);
        afterRound();
    });

    private void LeaveUnless(IOperation? condition)
    {
        if (condition is not null)
        {
            lower.Flow.Exit(lower.Build.Not(lower.ValueOf(condition)));
        }
    }

    private void ForEach(IForEachLoopOperation loop)
    {
        var collection = loop.Collection is IConversionOperation { IsImplicit: true, OperatorMethod: null } implicitly ? implicitly.Operand : loop.Collection;
        var (count, elementType, element) = Elements(lower.Lower(collection), collection.Type!);
        lower.Flow.For(count, i =>
        {
            if (loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol: var local })
            {
                lower.Places.Deconstruct(loop.LoopControlVariable)(element(i).Read(), elementType);
            }
            else
            {
                // The variable cannot be assigned, yet C# lets a struct's own methods change it.
                lower.Frame.Places[local] = local.IsRef
                    ? element(i)
                    : lower.Places.Temporary(lower.Conversions.Convert(element(i).Read(), elementType, local.Type), local.Name);
            }

            lower.Statements.Round(loop);
        });
    }

    private (Value Count, ITypeSymbol Type, Func<Value, Place> Element) Elements(Operand collection, ITypeSymbol type)
    {
        if (lower.Sequences.From(collection, type) is { } sequence)
        {
            return (sequence.Length, sequence.Element, i => lower.Sequences.Element(sequence, i));
        }

        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IReadOnlyList_T or SpecialType.System_Collections_Generic_IList_T } list)
        {
            // Counting and indexing stand in for the enumerator, so none of the three may have effects.
            var members = list.Supertypes().SelectMany(contract => contract.GetMembers()).OfType<IMethodSymbol>();
            if (members.Any(member => member.Name is "get_Count" or "get_Item" or "GetEnumerator" && !IsPure(member)))
            {
                throw new UntranslatableException($"a class that implements {list.Brief()} may have side effects", "loop over an array");
            }

            var count = lower.Build.Code(new Snippet("{0}.Count", Purity.MayThrow) { IsRead = true }, IrType.Integer, collection.Value);
            var item = new Snippet("{0}[{1}]", Purity.MayThrow) { IsRead = true };
            return (count, list.TypeArguments[0], i => Place.Of(lower.Data.Evaluate(item, list.TypeArguments[0], collection.Value, i)));
        }

        throw new UntranslatableException($"foreach over {type.Brief()} has no vector form", "loop over an array, a span or a list");

        bool IsPure(IMethodSymbol member) => lower.ForeignCalls.PurityOf(member, type) != Purity.Unknown;
    }
}
