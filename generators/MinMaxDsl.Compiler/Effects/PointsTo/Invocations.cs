using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>A call, written or implied.</summary>
/// <param name="Site">The expression that it belongs to.</param>
/// <param name="Method">The method as the call names it.</param>
/// <param name="Receiver">Its object, unless it is static.</param>
/// <param name="Arguments">What its parameters stand for, in their order.</param>
internal sealed record Invocation(IOperation Site, IMethodSymbol Method, AbstractValue? Receiver, params AbstractValue[] Arguments)
{
    public IEnumerable<HeapObject> Inputs => Arguments.Prepend(Receiver ?? AbstractValue.Nothing).SelectMany(input => input.Objects);

    /// <summary>Each parameter with its argument.</summary>
    public IEnumerable<(IParameterSymbol Parameter, AbstractValue Argument)> Bindings => BindingsTo(Method);

    /// <summary>The same for the parameters of the method's definition.</summary>
    public IEnumerable<(IParameterSymbol Parameter, AbstractValue Argument)> BindingsTo(IMethodSymbol definition)
        => definition.Parameters.Zip(Arguments, (parameter, argument) => (parameter, argument));
}

/// <summary>Finds the methods that a call may run, and passes its arguments to them.</summary>
internal sealed class Invocations(Solver solver)
{
    private Heap Heap => solver.Heap;

    private Sources Sources => solver.Sources;

    /// <summary>A call whose target depends on the type of its receiver, if the method can be overridden.</summary>
    public AbstractValue Dispatch(Invocation call)
    {
        var method = call.Method;
        var receiver = call.Receiver;
        if (method.IsDelegateInvoke())
        {
            return solver.Delegates.Invoke(call);
        }

        var type = receiver?.Type ?? method.ContainingType;
        if (ClassHierarchy.Devirtualise(method, type) is { } only)
        {
            return Run(call with { Method = only });
        }

        if (receiver is null || type.TypeKind == TypeKind.TypeParameter)
        {
            return OnAnyOf(method.ContainingType, call);
        }

        if (type.IsValueType || type.SpecialType == SpecialType.System_String)
        {
            return OnExactly(type, call);
        }

        solver.Require(receiver.Objects.Count);
        var results = receiver.Objects.Select(target => On(target, type, call with { Receiver = AbstractValue.Of([target], type) }));
        return AbstractValue.Union(results);
    }

    /// <summary>A call of this very method.</summary>
    public AbstractValue Run(Invocation call)
    {
        var method = call.Method;
        if (method.IsStatic || method.IsConstructor() || method.ContainingType.IsValueType)
        {
            solver.Analysis.Initialise(method.ContainingType, solver.Summary, readsField: false);
        }

        if (method.AssociatedSymbol is IPropertySymbol property && IsPlainAccessor(method))
        {
            return Access(call, property);
        }

        if (method.ContainingType.IsAnonymousType)
        {
            return Heap.ReadElements(call.Inputs, method.ReturnType);
        }

        if (!Sources.Declares(method) || method.IsDelegateInvoke())
        {
            return solver.Library.Call(call);
        }

        if (method.IsConstructor())
        {
            return Construct(call);
        }

        if (Sources.BodyOf(method) is { } body)
        {
            return Enter(call, () => [body]);
        }

        return method.IsImplicitlyDeclared && method.ContainingType.IsRecord ? RecordMember(call) : solver.Library.Unknown(call);
    }

    /// <summary>Binds the receiver and the parameters of a function with a body, and gives its result.</summary>
    public AbstractValue Enter(Invocation call, Func<IEnumerable<IOperation>> code)
    {
        var function = call.Method.BodyDefinition();
        solver.Reach(function, code);
        if (call.Receiver is { } receiver)
        {
            BindReceiver(function, receiver);
        }

        foreach (var (parameter, argument) in call.BindingsTo(function))
        {
            Bind(new(parameter), argument, parameter.RefKind != RefKind.None);
        }

        var result = Heap.Read(Heap.Named(Location.Result(function)), call.Method.ReturnType);
        return function.RefKind == RefKind.None ? result with { Locations = [] } : result;
    }

    /// <summary>
    /// Calls that a library may make on objects of some static type: the overrides and implementations that a filter picks.
    /// </summary>
    public void CallBack(IOperation site, ITypeSymbol type, AbstractValue objects, Func<IMethodSymbol, bool> isCalled)
    {
        if (!Sources.Declares(type))
        {
            return;
        }

        foreach (var subtype in Sources.Hierarchy.Subtypes(type))
        {
            var contracts = subtype.Supertypes()
                .Where(super => !Sources.Declares(super) && super.ContainingNamespace.Name != "MinMaxDsl");
            var hooks = contracts.SelectMany(contract => contract.GetMembers()).OfType<IMethodSymbol>().Where(hook => hook.IsOverridable());
            var implementations = hooks.Where(isCalled).Select(hook => ClassHierarchy.Implementation(subtype, hook));
            foreach (var hook in implementations.OfType<IMethodSymbol>())
            {
                if (Sources.Declares(hook))
                {
                    Run(new(site, hook, hook.IsStatic ? null : objects, [.. hook.Parameters.Select(_ => objects)]));
                }
            }
        }
    }

    /// <summary>What <c>foreach</c> may take from a sequence, through <c>IEnumerable</c>.</summary>
    public AbstractValue Enumerate(IOperation site, AbstractValue sequence)
    {
        if (sequence.Type is IArrayTypeSymbol || !sequence.Type.MayRefer())
        {
            return Heap.ReadElements(sequence.Objects);
        }

        bool isGeneric = sequence.Type is not INamedTypeSymbol named
            || named.Supertypes().Any(super => super.MetadataName == "IEnumerable`1");
        var enumerable = isGeneric ? SpecialType.System_Collections_Generic_IEnumerable_T : SpecialType.System_Collections_IEnumerable;
        var enumerator = isGeneric ? SpecialType.System_Collections_Generic_IEnumerator_T : SpecialType.System_Collections_IEnumerator;
        var cursor = Dispatch(new(site, Special(enumerable, "GetEnumerator"), sequence)) with { Type = null };
        Dispatch(new(site, Special(SpecialType.System_Collections_IEnumerator, "MoveNext"), cursor));
        return Dispatch(new(site, Special(enumerator, "get_Current"), cursor));

        IMethodSymbol Special(SpecialType type, string name) => (IMethodSymbol)Sources.Compilation.GetSpecialType(type).GetMembers(name)[0];
    }

    /// <summary>Where the objects on an access path may come from.</summary>
    public List<Origin> OriginsOf(HeapObject shared) => shared switch
    {
        { Site: { } expression } => Origins.Of(Sources, expression),
        { Path: { IsElement: false, Member: { } member } } => solver.Analysis.OriginsOf(member),
        _ => [new(null, null)],
    };

    private AbstractValue On(HeapObject target, ITypeSymbol staticType, Invocation call)
    {
        if (target.Path is not null)
        {
            return AbstractValue.Union(OriginsOf(target).Select(origin => OnOrigin(origin, staticType, call)));
        }

        if (target.Type is null)
        {
            return Sources.Declares(call.Method) ? AbstractValue.Nothing : solver.Library.Call(call);
        }

        if (target.Site is IObjectCreationOperation || target.Type.IsValueType)
        {
            return OnExactly(target.Type, call);
        }

        return OnAnyOf(target.Type.TypeKind == TypeKind.TypeParameter ? staticType : target.Type, call);
    }

    private AbstractValue OnOrigin(Origin origin, ITypeSymbol staticType, Invocation call)
    {
        if (origin is { Type: IArrayTypeSymbol } or { Value: ICollectionExpressionOperation, Type.TypeKind: TypeKind.Interface })
        {
            return solver.Library.Call(call);
        }

        if (origin.Type is not { } type || !type.Supertypes().Any(staticType.Is))
        {
            return OnAnyOf(staticType, call);
        }

        return origin.Value is IObjectCreationOperation ? OnExactly(type, call) : OnAnyOf(type, call);
    }

    private AbstractValue OnExactly(ITypeSymbol type, Invocation call)
    {
        if (ClassHierarchy.Implementation(type, call.Method) is { } target)
        {
            return Run(call with { Method = target });
        }

        // An object without the method is one that the merging of calls has brought here.
        return Sources.Declares(type) || Sources.Declares(call.Method) ? AbstractValue.Nothing : solver.Library.Call(call);
    }

    private AbstractValue OnAnyOf(ITypeSymbol type, Invocation call)
    {
        List<AbstractValue> results = [.. Sources.Hierarchy.Subtypes(type).Select(subtype => OnExactly(subtype, call))];
        if (Sources.Hierarchy.IsOpen(type) || results.Count == 0)
        {
            var inherited = Sources.Declares(type) ? null : ClassHierarchy.Implementation(type, call.Method);
            results.Add(solver.Library.Call(call with { Method = inherited ?? call.Method }));
        }

        return AbstractValue.Union(results);
    }

    // The C# compiler marks the accessors that it writes, even in a reference assembly.
    private bool IsPlainAccessor(IMethodSymbol accessor)
    {
        if (accessor.IsAbstract || accessor.IsExtern || accessor.ContainingType.IsAnonymousType || KnownMembers.IsFramework(accessor))
        {
            return false;
        }

        var property = accessor.AssociatedSymbol as IPropertySymbol;
        if (Sources.Declares(accessor))
        {
            return Sources.BodyOf(accessor) is null && property is { IsPartialDefinition: false, Name: not "EqualityContract" };
        }

        return accessor.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute")
            || property?.IsAutomatic() == true;
    }

    private AbstractValue Access(Invocation call, IPropertySymbol property)
    {
        var owner = Unboxed(call.Method, call.Receiver);
        if (call.Method.MethodKind == MethodKind.PropertyGet)
        {
            return solver.ReadMember(owner, property) with { Locations = [] };
        }

        var locations = solver.Member(owner, property);
        solver.Require(locations.Count);
        Heap.Write(locations, call.Arguments[^1].Objects);
        return AbstractValue.Nothing;
    }

    private AbstractValue Construct(Invocation call)
    {
        var constructor = call.Method.OriginalDefinition;
        var type = call.Method.ContainingType.OriginalDefinition;
        var body = Sources.BodyOf(constructor) as IConstructorBodyOperation;
        var initialisers = type.Storage().Select(Sources.InitialiserOf).Select(value => value?.Parent);
        Enter(call, () => initialisers.Append(body).OfType<IOperation>());
        if (constructor.IsPrimaryConstructor())
        {
            foreach (var (parameter, argument) in call.BindingsTo(constructor))
            {
                var holders = type.Storage()
                    .Where(member => member.Is(parameter) || (member is IPropertySymbol && member.Name == parameter.Name));
                Heap.Write(holders.SelectMany(holder => solver.Member(call.Receiver, holder)), argument.Objects);
            }
        }

        var inherited = type.BaseType?.InstanceConstructors
            .FirstOrDefault(other => other.Parameters.All(parameter => parameter.IsOptional));
        if (body?.Initializer is null && type.IsReferenceType && inherited is not null)
        {
            Run(new(call.Site, inherited, call.Receiver));
        }

        return AbstractValue.Nothing;
    }

    // What the C# compiler writes for a record reads all its members. Printing one calls its getters too.
    private AbstractValue RecordMember(Invocation call)
    {
        if (call.Method.Name is "ToString" or "PrintMembers")
        {
            return solver.Library.Unknown(call);
        }

        if (call.Method.Name != "Deconstruct")
        {
            solver.Library.Escape(call.Inputs);
            return AbstractValue.Nothing;
        }

        foreach (var (parameter, part) in call.Bindings)
        {
            var member = call.Method.ContainingType.SelfAndBases().SelectMany(type => type.GetMembers(parameter.Name)).First();
            var value = member is IPropertySymbol { GetMethod: { } getter }
                ? Dispatch(new(call.Site, getter, call.Receiver))
                : solver.ReadMember(call.Receiver, member);
            Heap.Write(part.Locations, value.Objects);
        }

        return AbstractValue.Nothing;
    }

    private void BindReceiver(IMethodSymbol function, AbstractValue receiver)
    {
        if (function.ContainingType.ExtensionParameter is { } extended && function.ContainingSymbol is ITypeSymbol)
        {
            Bind(new(extended), receiver, extended.RefKind != RefKind.None);
        }
        else
        {
            Bind(Location.This(function), Unboxed(function, receiver)!, function.ContainingType.IsValueType);
        }
    }

    // A struct that is reached through an interface lives in its box.
    private AbstractValue? Unboxed(IMethodSymbol method, AbstractValue? receiver)
    {
        if (receiver is null || !method.ContainingType.IsValueType || receiver.Type?.IsValueType == true)
        {
            return receiver;
        }

        Location[] boxes = [.. receiver.Objects.Select(box => box.Elements)];
        return AbstractValue.Union([receiver, Heap.Peek(boxes, null)]);
    }

    private void Bind(Location variable, AbstractValue value, bool isReference)
    {
        Heap.Bind(variable, value.Objects);
        if (isReference)
        {
            Heap.Alias(variable, value.Locations);
        }
    }
}
