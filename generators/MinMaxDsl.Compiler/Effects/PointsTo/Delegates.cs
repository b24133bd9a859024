using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Follows a delegate to the lambdas and methods that it may stand for.</summary>
internal sealed class Delegates(Solver solver)
{
    private Heap Heap => solver.Heap;

    /// <summary>
    /// Whether a delegate that is made here would hold variables of the code around it, or an object other than that code's own.
    /// </summary>
    public static bool HoldsState(IDelegateCreationOperation creation)
        => creation.Target is IMethodReferenceOperation { Instance: not (null or IInstanceReferenceOperation) }
            || Captured(creation).Any(variable => variable is not IParameterSymbol { IsThis: true } && !variable.IsCapturedByType());

    /// <summary>A new delegate keeps the object that it is bound to as its element.</summary>
    public AbstractValue Create(IDelegateCreationOperation creation, AbstractValue target)
    {
        var created = new HeapObject(creation);
        Heap.Bind(created.Elements, target.Objects);
        return AbstractValue.Of([created], creation.Type);
    }

    public AbstractValue Invoke(Invocation call)
    {
        var targets = call.Receiver!.Objects;
        solver.Require(targets.Count);
        return AbstractValue.Union(targets.Select(target => target switch
        {
            { Path: not null } => InvokeShared(target, call),
            { Site: IDelegateCreationOperation creation } => Invoke(creation, Heap.Peek([target.Elements], null), call),
            { Type: null } => AbstractValue.Nothing,
            _ => solver.Library.Unknown(call),
        }));
    }

    /// <summary>Invokes a delegate that was made before the call, and whose closure therefore outlives it.</summary>
    public AbstractValue InvokeKept(IDelegateCreationOperation creation, AccessPath holder, Invocation call)
    {
        List<HeapObject> targets = [HeapObject.At(holder.Elements())];
        var owner = creation.EnclosingSymbol()?.ContainingType;
        bool isBoundToOwner = creation.Target is not IMethodReferenceOperation { Instance: not (null or IInstanceReferenceOperation) };
        if (isBoundToOwner && solver.Analysis.Problem.Supertypes().Any(owner.Is))
        {
            targets.Add(HeapObject.At(AccessPath.Problem));
        }

        foreach (var variable in Captured(creation).Where(variable => !variable.IsCapturedByType()))
        {
            solver.Summary.Captures.Add(holder.Then(variable));
            Heap.Alias(new(variable), [new(holder.Then(variable))]);
        }

        return Invoke(creation, AbstractValue.Of(targets), call);
    }

    // A closure holds all that any lambda of the same method captures.
    private static IEnumerable<ISymbol> Captured(IDelegateCreationOperation creation)
    {
        var function = (creation.Target as IAnonymousFunctionOperation)?.Symbol ?? (creation.Target as IMethodReferenceOperation)?.Method;
        if (function?.MethodKind is not (MethodKind.AnonymousFunction or MethodKind.LocalFunction))
        {
            return [];
        }

        var expression = creation.Target.Syntax.FirstAncestorOrSelf<ExpressionSyntax>();
        var flow = expression is null ? null : creation.SemanticModel?.AnalyzeDataFlow(expression);
        return flow is { Succeeded: true } ? flow.Captured.Where(variable => !IsWithin(variable, function)) : [];

        static bool IsWithin(ISymbol? inner, ISymbol outer)
            => inner is not null && (inner.Is(outer) || IsWithin(inner.ContainingSymbol, outer));
    }

    private AbstractValue InvokeShared(HeapObject target, Invocation call)
    {
        var origins = solver.Calls.OriginsOf(target);
        List<AbstractValue> results = [];
        var creations = origins.Select(origin => origin.Value).OfType<IDelegateCreationOperation>().Where(IsFollowed).ToList();
        if (creations.Count < origins.Count || origins.Count == 0)
        {
            results.Add(solver.Library.Unknown(call with { Receiver = AbstractValue.Of([target]) }));
            creations.AddRange(Nearby(target, origins).Where(creation => creation.Type.Is(call.Method.ContainingType)).Where(IsFollowed));
        }

        results.AddRange(creations.Distinct().Select(creation => InvokeKept(creation, target.Path!, call)));
        return AbstractValue.Union(results);

        static bool IsFollowed(IDelegateCreationOperation creation)
            => creation.Target is IAnonymousFunctionOperation or IMethodReferenceOperation;
    }

    // Which delegates a collection holds is unknown. Those that are written beside it are likely, and may read tables of their own.
    private IEnumerable<IDelegateCreationOperation> Nearby(HeapObject target, List<Origin> origins)
    {
        var code = origins.Select(origin => origin.Value).ToList();
        if (target.Path?.Member is { } holder && solver.Sources.Declares(holder))
        {
            code.Add(solver.Sources.InitialiserOf(holder));
            code.AddRange(solver.Sources.References.To(holder).Select(StatementOf));
            if (holder is IParameterSymbol)
            {
                code.AddRange(solver.Sources.References.To(holder.ContainingSymbol));
            }
        }

        return code.OfType<IOperation>().SelectMany(operation => operation.PostOrder()).OfType<IDelegateCreationOperation>();

        static IOperation StatementOf(IOperation part) => part.Parent is null or IBlockOperation ? part : StatementOf(part.Parent);
    }

    private AbstractValue Invoke(IDelegateCreationOperation creation, AbstractValue bound, Invocation call)
    {
        switch (creation.Target)
        {
            case IAnonymousFunctionOperation lambda:
                Heap.Bind(Location.This(lambda.Symbol), bound.Objects);
                return solver.Calls.Enter(call with { Method = lambda.Symbol, Receiver = null }, () => [lambda.Body]);
            case IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction } local:
                Heap.Bind(Location.This(local.Method.OriginalDefinition), bound.Objects);
                return solver.Calls.Run(call with { Method = local.Method, Receiver = null });
            case IMethodReferenceOperation { Method.IsExtensionMethod: true, Instance: not null } extension:
                return solver.Calls.Run(new(call.Site, extension.Method.ReducedFrom ?? extension.Method, null, [bound, .. call.Arguments]));
            case IMethodReferenceOperation group:
                // A struct lives on in the delegate's box.
                var type = group.Instance?.Type is { IsValueType: false } reference ? reference : null;
                var receiver = group.Instance is null ? null : bound with { Type = type };
                var direct = call with { Method = group.Method, Receiver = receiver };
                return group.IsVirtual ? solver.Calls.Dispatch(direct) : solver.Calls.Run(direct);
            default:
                return Invoke(call with { Receiver = bound });
        }
    }
}
