using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>
/// The calls that C# makes without their being written: in <c>foreach</c>, <c>using</c>, deconstructions, patterns and text.
/// </summary>
internal sealed class ImpliedCalls(Solver solver, Transfer values)
{
    private Heap Heap => solver.Heap;

    /// <summary>Whether a conversion of tuples could run a user-defined conversion of an element, which the tree does not show.</summary>
    public static bool MayHideConversions(IConversionOperation conversion)
        => conversion.GetConversion() is { IsTupleConversion: true } && conversion.Parent is not IDeconstructionAssignmentOperation
            && HasUserTypes(conversion.Operand.Type, conversion.Type);

    /// <returns>Null if the operation is none of these, or cannot be followed.</returns>
    public AbstractValue? Evaluate(IOperation operation)
    {
        switch (operation)
        {
            case IForEachLoopOperation loop:
                ForEach(loop);
                break;
            case IUsingOperation or IUsingDeclarationOperation:
                Dispose(operation, operation.ChildOperations.First());
                break;
            case ISpreadOperation { ElementConversion.IsUserDefined: false } spread:
                var source = values[spread.Operand];
                return source.Type?.IsRefLikeType == true ? Heap.ReadElements(source.Objects) : solver.Calls.Enumerate(spread, source);
            case IInterpolationOperation hole:
                solver.Library.Format(hole, values[hole.Expression.WithoutConversions()]);
                break;
            case ICatchClauseOperation handler:
                foreach (var local in handler.Locals)
                {
                    values.Declare(local, Heap.Peek([new(AccessPath.Elsewhere)], null));
                }

                break;
            case IListPatternOperation list when list.InputType.VectorElement() is null:
                return null;
            case IPatternOperation pattern:
                var variable = (pattern as IDeclarationPatternOperation)?.DeclaredSymbol
                    ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol
                    ?? (pattern as IListPatternOperation)?.DeclaredSymbol;
                values.Declare(variable, InputOf(pattern));
                break;
            case ITupleBinaryOperation tuples when !HasUserTypes(tuples.LeftOperand.Type, tuples.RightOperand.Type):
                break;
            default:
                return null;
        }

        return AbstractValue.Nothing;
    }

    /// <summary>The value that a pattern is matched against.</summary>
    public AbstractValue InputOf(IOperation pattern)
    {
        var input = pattern.Parent switch
        {
            IIsPatternOperation test => values[test.Value],
            ISwitchExpressionArmOperation { Parent: ISwitchExpressionOperation choice } => values[choice.Value],
            ICaseClauseOperation { Parent.Parent: ISwitchOperation choice } => values[choice.Value],
            IPropertySubpatternOperation property => values[property.Member],
            IRecursivePatternOperation { DeconstructSymbol: IMethodSymbol method } whole
                => Parts(whole, method, InputOf(whole))[whole.DeconstructionSubpatterns.IndexOf((IPatternOperation)pattern)],
            IListPatternOperation list => AbstractValue.Union([InputOf(list), Heap.ReadElements(InputOf(list).Objects)]),
            var outer => InputOf(outer!),
        };

        // A struct may come out of its box.
        var type = (pattern as IPatternOperation)?.NarrowedType;
        bool unboxes = type?.IsValueType == true && input.Type?.IsValueType != true;
        return AbstractValue.Of(unboxes ? Heap.WithElements(input.Objects) : input.Objects, type);
    }

    public void Deconstruct(IDeconstructionAssignmentOperation assignment)
    {
        var plan = assignment.SemanticModel.GetDeconstructionInfo((AssignmentExpressionSyntax)assignment.Syntax);
        Deconstruct(assignment.Target, plan, values[assignment.Value.WithoutConversions()]);
    }

    private static bool HasUserTypes(params ITypeSymbol?[] tuples)
        => tuples.Any(tuple => tuple is null || tuple.Constituents().OfType<INamedTypeSymbol>().Any(HasOperators));

    private static bool HasOperators(INamedTypeSymbol type) => !KnownMembers.IsFramework(type) && type.SelfAndBases()
        .Any(part => part.GetMembers().Any(member => member is IMethodSymbol { Name: "op_Implicit" or "op_Explicit" or "op_Equality" }));

    private void Deconstruct(IOperation target, DeconstructionInfo plan, AbstractValue value)
    {
        if (target.AsTupleOfTargets() is not { } tuple)
        {
            values.Assign(target, Converted(target, plan.Conversion?.MethodSymbol, value));
            return;
        }

        var parts = plan.Method is { } method ? Parts(target, method, value) : [.. tuple.Elements.Select(_ => value with { Type = null })];
        for (int i = 0; i < tuple.Elements.Length; i++)
        {
            Deconstruct(tuple.Elements[i], plan.Nested.ElementAtOrDefault(i), parts[i]);
        }
    }

    private AbstractValue[] Parts(IOperation site, IMethodSymbol method, AbstractValue whole)
    {
        var outputs = method.Parameters.Where(parameter => parameter.RefKind == RefKind.Out);
        AbstractValue[] parts = [.. outputs.Select(output => Heap.Peek([new((site, output.Ordinal))], output.Type))];
        solver.Calls.Dispatch(method.IsStatic ? new(site, method, null, [whole, .. parts]) : new(site, method, whole, parts));
        return parts;
    }

    private AbstractValue Converted(IOperation site, IMethodSymbol? conversion, AbstractValue value)
        => conversion is null ? value : solver.Calls.Run(new(site, conversion, null, value));

    private void ForEach(IForEachLoopOperation loop)
    {
        var syntax = (CommonForEachStatementSyntax)loop.Syntax;
        var plan = loop.SemanticModel.GetForEachStatementInfo(syntax);
        var collection = values[loop.Collection.WithoutConversions()];
        AbstractValue item;
        if (collection.Type is IArrayTypeSymbol
            || plan is not { GetEnumeratorMethod: { } start, MoveNextMethod: { } next, CurrentProperty.GetMethod: { } current })
        {
            item = Heap.ReadElements(collection.Objects);
        }
        else
        {
            var first = solver.Calls.Dispatch(start.IsStatic ? new(loop, start, null, collection) : new(loop, start, collection));
            Heap.Bind(new(loop), first.Objects);
            var enumerator = Heap.Peek([new(loop)], start.ReturnType);
            solver.Calls.Dispatch(new(loop, next, enumerator));
            item = solver.Calls.Dispatch(new(loop, current, enumerator));
            solver.Calls.CallBack(loop, start.ReturnType, enumerator, hook => hook.Name == "Dispose");
        }

        item = Converted(loop, plan.ElementConversion.MethodSymbol, item);
        if (syntax is ForEachVariableStatementSyntax parts)
        {
            Deconstruct(loop.LoopControlVariable, loop.SemanticModel.GetDeconstructionInfo(parts), item);
        }
        else
        {
            values.Declare((loop.LoopControlVariable as IVariableDeclaratorOperation)?.Symbol, item);
        }
    }

    private void Dispose(IOperation site, IOperation resources)
    {
        var declared = resources.DescendantsAndSelf().OfType<IVariableDeclaratorOperation>().Select(declarator => declarator.Symbol);
        var contract = (IMethodSymbol)solver.Sources.Compilation.GetSpecialType(SpecialType.System_IDisposable).GetMembers("Dispose")[0];
        var disposed = resources.Type is null ? declared.Select(local => Heap.Peek([new(local)], local.Type)) : [values[resources]];
        foreach (var resource in disposed)
        {
            // A ref struct needs no interface.
            var own = resource.Type?.GetMembers("Dispose").OfType<IMethodSymbol>().FirstOrDefault(method => method.Parameters.IsEmpty);
            solver.Calls.Dispatch(new(site, resource.Type?.IsRefLikeType == true ? own ?? contract : contract, resource));
        }
    }
}
