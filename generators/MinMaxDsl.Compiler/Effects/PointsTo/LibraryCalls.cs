using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Stands in for methods without a body. A known one may pass any element of its inputs on to any of its outputs.</summary>
internal sealed class LibraryCalls(Solver solver)
{
    private static readonly AbstractValue Anything = AbstractValue.Of([HeapObject.At(AccessPath.Elsewhere)]);

    private readonly HashSet<(IOperation Site, IMethodSymbol Method)> activeCalls = [];
    private readonly HashSet<IOperation> sitesCallingBack = [];

    private Heap Heap => solver.Heap;

    public AbstractValue Call(Invocation call)
    {
        // A callback can lead back to the same call, which has then nothing to add.
        if (!activeCalls.Add((call.Site, call.Method)))
        {
            return AbstractValue.Nothing;
        }

        var effect = KnownMembers.Of(call.Method);
        var result = effect switch
        {
            _ when effect == LibraryEffect.Unknown || EnumeratesUnknownCode(call) => Unknown(call),
            LibraryEffect.Forces => Force(call),
            _ => Known(call, effect),
        };
        activeCalls.Remove((call.Site, call.Method));
        return result;
    }

    public AbstractValue Unknown(Invocation call)
    {
        var method = call.Method;
        solver.Summary.UnknownCallees.Add(method.OriginalDefinition);
        Escape(call.Inputs);
        WriteOutputs(call, Anything.Objects);
        if (method is { ReturnsVoid: true, IsStatic: false } && !method.HasOutputs() && !method.IsDelegateInvoke())
        {
            var targets = call.Receiver?.Objects.Where(target => target.Path != AccessPath.Problem) ?? [];
            Heap.Write(targets.Select(target => target.Elements), []);
        }

        // It may run whatever code it is given, and that may read tables of its own.
        if (sitesCallingBack.Add(call.Site))
        {
            Escape(InvokeArguments(call, Anything).Objects);
            CallBack(call.Site, call.Arguments.Select(argument => argument.Type), AbstractValue.Of(call.Inputs), IsNotOfObject);
            sitesCallingBack.Remove(call.Site);
        }

        return Anything with { Type = method.ReturnType, Locations = method.ReturnsByRef ? [new(AccessPath.Elsewhere)] : [] };
    }

    /// <summary>Notes that code which is not followed may look at all that some objects lead to.</summary>
    public void Escape(IEnumerable<HeapObject> objects)
        => solver.Summary.Escapes.UnionWith(Heap.Reachable(objects).Select(reached => reached.Path).OfType<AccessPath>());

    /// <summary>The calls of <c>ToString</c> that turn a value into text.</summary>
    public void Format(IOperation site, AbstractValue value)
        => CallBack(site, [value.Type], AbstractValue.Of(Heap.WithElements(value.Objects)), hook => hook.Name is "ToString" or "TryFormat");

    private static bool IsNotOfObject(IMethodSymbol hook) => hook.ContainingType.SpecialType != SpecialType.System_Object;

    private static bool IsSequence(ITypeSymbol type) => type.TypeKind == TypeKind.Interface && type.Supertypes().Any(IsEnumerable);

    private static bool IsEnumerable(INamedTypeSymbol type) => type.SpecialType == SpecialType.System_Collections_IEnumerable;

    private static bool IsLazy(ITypeSymbol? type)
        => type is null or { Name: "IEnumerable" or "IOrderedEnumerable" or "IQueryable" or "Object" } or ITypeParameterSymbol;

    private AbstractValue Known(Invocation call, LibraryEffect effect)
    {
        var created = new HeapObject(call.Site);
        var parts = Heap.WithElements(Heap.ReadElements(Containers(call).SelectMany(input => input.Objects)).Objects);
        parts.UnionWith(call.Bindings.Where(pair => IsItem(pair.Parameter)).SelectMany(pair => pair.Argument.Objects));
        foreach (var (_, sequence) in call.Bindings.Where(pair => IsSequence(pair.Parameter.OriginalDefinition.Type)))
        {
            parts.UnionWith(solver.Calls.Enumerate(call.Site, sequence).Objects);
        }

        // The arrays that a library hands to a lambda are its own.
        var produced = InvokeArguments(call, AbstractValue.Of([.. parts, .. Heap.Peek([created.Elements], null).Objects, created]));
        parts.UnionWith(produced.Objects);
        if (call.Method.Name == "SelectMany")
        {
            parts.UnionWith(solver.Calls.Enumerate(call.Site, produced).Objects);
        }

        RunCallbacks(call, AbstractValue.Of([.. parts, .. call.Inputs]));
        Heap.Bind(created.Elements, parts);
        WriteOutputs(call, [.. parts, created]);
        WriteTargets(call, effect, parts);
        return Result(call, created, parts);
    }

    private static bool IsItem(IParameterSymbol parameter)
        => parameter.OriginalDefinition.Type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object };

    private static IEnumerable<AbstractValue> Containers(Invocation call)
        => call.Bindings.Where(pair => !IsItem(pair.Parameter) && pair.Parameter.Type.TypeKind != TypeKind.Delegate)
            .Select(pair => pair.Argument)
            .Append(call.Receiver ?? AbstractValue.Nothing);

    private AbstractValue Result(Invocation call, HeapObject created, HashSet<HeapObject> parts)
    {
        var method = call.Method;
        bool isConstructor = method.IsConstructor();
        var type = isConstructor ? method.ContainingType : method.ReturnType;
        var sources = Containers(call).SelectMany(input => input.Objects).ToList();
        if (isConstructor && call.Receiver is { } derived)
        {
            Heap.Write(derived.Objects.Select(target => target.Elements), parts);
        }

        var objects = ResultObjects();
        Location[] locations = method.RefKind == RefKind.None ? [] : [.. sources.Select(source => source.Elements)];
        return new(type.MayRefer() ? [.. objects.Distinct()] : [], locations, type);

        IEnumerable<HeapObject> ResultObjects()
        {
            if (!isConstructor && method.OriginalDefinition.ReturnType is ITypeParameterSymbol)
            {
                // A tuple or a Nullable is its own element.
                bool isOwnElement = call.Receiver?.Type?.IsValueType == true && !method.ContainingType.IsRefLikeType;
                return isOwnElement ? parts.Concat(sources) : parts;
            }

            if (KnownMembers.Allocates(method))
            {
                return [created];
            }

            bool isView = type.SpanElement() is not null && sources.Count > 0;
            return isView ? sources : [created, .. sources, .. parts];
        }
    }

    private void WriteTargets(Invocation call, LibraryEffect effect, HashSet<HeapObject> parts)
    {
        IEnumerable<AbstractValue> targets = effect switch
        {
            LibraryEffect.Updates => [call.Receiver ?? call.Arguments.FirstOrDefault() ?? AbstractValue.Nothing],
            LibraryEffect.Fills => call.Bindings.Where(pair => KnownMembers.IsDestination(pair.Parameter)).Select(pair => pair.Argument),
            _ => [],
        };
        foreach (var target in targets)
        {
            // A struct that enumerates, or holds only numbers, changes itself. A span changes what it is a view of.
            if (target.Type is { IsValueType: true } type && (type.Name == "Enumerator" || !type.MayRefer()))
            {
                Heap.Write(target.Locations, []);
            }
            else
            {
                solver.Require(target.Objects.Count);
                Heap.Write(target.Objects.Select(changed => changed.Elements), parts);
            }
        }

        if (effect == LibraryEffect.Updates)
        {
            // Sorting keys moves their items too.
            var items = call.Bindings.Where(pair => pair.Parameter.Name == "items").SelectMany(pair => pair.Argument.Objects);
            Heap.Write(items.Select(changed => changed.Elements), []);
        }
    }

    private void WriteOutputs(Invocation call, IReadOnlyCollection<HeapObject> objects)
    {
        var outputs = call.Bindings
            .Where(pair => pair.Parameter.RefKind is RefKind.Ref or RefKind.Out && !KnownMembers.OnlyReadsReference(call.Method));
        foreach (var (parameter, argument) in outputs)
        {
            Heap.Write(argument.Locations, parameter.Type.MayRefer() ? objects : []);
        }
    }

    private AbstractValue InvokeArguments(Invocation call, AbstractValue input)
    {
        var callbacks = call.Bindings.Where(pair => pair.Argument.Objects.Count > 0 && !IsItem(pair.Parameter));
        return AbstractValue.Union(callbacks.Select(pair => Invoke(pair.Parameter, pair.Argument)));

        AbstractValue Invoke(IParameterSymbol parameter, AbstractValue argument)
            => parameter.Type is INamedTypeSymbol { DelegateInvokeMethod: { } invoke }
                ? solver.Delegates.Invoke(new(call.Site, invoke, argument, [.. invoke.Parameters.Select(_ => input)]))
                : AbstractValue.Nothing;
    }

    private void RunCallbacks(Invocation call, AbstractValue objects)
    {
        var method = call.Method;
        List<ITypeSymbol?> types = [call.Receiver?.Type, .. call.Arguments.Select(argument => argument.Type), .. method.TypeArguments];
        if (KnownMembers.Formats(method))
        {
            CallBack(call.Site, types, objects, hook => hook.Name is "ToString" or "TryFormat");
        }

        if (KnownMembers.Compares(method) && CallBack(call.Site, ComparedTypes(call) ?? types, objects, IsComparison))
        {
            // The default comparison of a struct reads all its fields.
            Escape(objects.Objects);
        }

        var comparers = call.Bindings.Where(pair => pair.Parameter.Type.Name is "IComparer" or "IEqualityComparer");
        foreach (var (parameter, comparer) in comparers.Where(pair => pair.Argument.Objects.Count > 0))
        {
            foreach (var hook in parameter.Type.GetMembers().OfType<IMethodSymbol>())
            {
                solver.Calls.Dispatch(new(call.Site, hook, comparer, objects, objects));
            }
        }

        static bool IsComparison(IMethodSymbol hook) => hook.Name is "Equals" or "GetHashCode" or "CompareTo";
    }

    // A dictionary compares its keys only, and a query with a selector only what that selects.
    private static List<ITypeSymbol?>? ComparedTypes(Invocation call)
    {
        var method = call.Method;
        var selector = method.Parameters.FirstOrDefault(parameter => parameter.Name is "selector" or "keySelector");
        if (selector?.Type is INamedTypeSymbol { DelegateInvokeMethod: { } select })
        {
            return [select.ReturnType];
        }

        bool comparesKeys = method.ContainingType.TypeParameters is [{ Name: "TKey" }, _] && method.Name != "ContainsValue";
        return comparesKeys ? [method.ContainingType.TypeArguments[0]] : null;
    }

    /// <returns>Whether any of the types is declared in this compilation.</returns>
    private bool CallBack(IOperation site, IEnumerable<ITypeSymbol?> types, AbstractValue objects, Func<IMethodSymbol, bool> isCalled)
    {
        var own = types.OfType<ITypeSymbol>().SelectMany(type => type.Constituents())
            .Where(type => type.TypeKind is TypeKind.Class or TypeKind.Struct or TypeKind.Interface && solver.Sources.Declares(type))
            .ToList();
        foreach (var type in own)
        {
            solver.Calls.CallBack(site, type, objects with { Type = type }, isCalled);
        }

        return own.Count > 0;
    }

    // Enumerating a query or an iterator that was made before the call runs its code again.
    private bool EnumeratesUnknownCode(Invocation call)
        => call is { Method: { Name: "GetEnumerator", ContainingType.Name: "IEnumerable" }, Receiver: { } sequence }
            && IsLazy(sequence.Type)
            && sequence.Objects.Any(source => source.Path is not null && !IsStored(source));

    private bool IsStored(HeapObject sequence)
        => sequence is { Site: null, Path: { IsElement: true } path }
            ? path.Member.ValueType() is { } holder && !holder.Constituents().Any(IsLazy)
            : solver.Calls.OriginsOf(sequence).TrueForAll(IsStored);

    private bool IsStored(Origin origin)
    {
        if (!IsLazy(origin.Type) || origin.Value is ICollectionExpressionOperation)
        {
            return true;
        }

        // Such as Skip or Range: a query with no code of its own.
        return origin.Value is IInvocationOperation { TargetMethod: { ContainingType.Name: "Enumerable" } query } call
            && KnownMembers.Of(query) == LibraryEffect.Reads
            && call.Arguments.All(argument => !argument.Value.Type.MayRefer() || IsStoredSequence(argument.Value));

        bool IsStoredSequence(IOperation value)
            => IsSequence(value.Type!) && Origins.Of(solver.Sources, value).TrueForAll(source => source != origin && IsStored(source));
    }

    private AbstractValue Force(Invocation call)
    {
        var values = call.Receiver!.Objects;
        foreach (var lazy in values.Where(lazy => lazy.Path is not null))
        {
            var factories = solver.Calls.OriginsOf(lazy).SelectMany(Factories).ToList();
            solver.Summary.LazyValues[lazy.Path!] = factories is [{ } only] && !Delegates.HoldsState(only);
            solver.Summary.HasUnknownOperation |= factories.Count == 0 || factories.Contains(null);
            foreach (var factory in factories.OfType<IDelegateCreationOperation>())
            {
                solver.Summary.AddOnce(solver.Analysis.OfFactory(factory, lazy.Path!));
            }
        }

        return Heap.ReadElements(values, call.Method.ReturnType) with { Locations = [] };
    }

    // With any further argument, threads may not share the value.
    private IEnumerable<IDelegateCreationOperation?> Factories(Origin lazy)
        => lazy.Value is IObjectCreationOperation { Arguments: [{ Value: var factory }, ..] arguments }
            && arguments.Skip(1).All(IsSynchronised)
            ? Origins.Of(solver.Sources, factory).Select(origin => origin.Value as IDelegateCreationOperation)
            : [null];

    private static bool IsSynchronised(IArgumentOperation mode) => mode.Value.ConstantValue.Value is true or > 0;
}
