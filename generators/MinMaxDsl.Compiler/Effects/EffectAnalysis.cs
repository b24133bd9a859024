using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>
/// Finds what code reads and writes outside itself. What it cannot follow is an unknown effect, so purity is always shown.
/// </summary>
internal sealed class EffectAnalysis(Sources sources, INamedTypeSymbol problem, CancellationToken cancellation)
{
    private readonly Dictionary<object, EffectSummary> summaries = [];
    private readonly Dictionary<ISymbol, List<Origin>> originsByMember = new(SymbolEqualityComparer.Default);

    public Sources Sources => sources;

    public INamedTypeSymbol Problem => problem;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The effects of a problem's annotated methods, together.</summary>
    public EffectSummary OfMethods(IReadOnlyList<IMethodSymbol> methods, IOperation site) => Solve(methods, solver =>
    {
        var self = new AbstractValue([HeapObject.At(AccessPath.Problem)], [new(AccessPath.Problem)], problem);
        foreach (var method in methods)
        {
            var arguments = method.Parameters.Select(parameter => new AbstractValue([new(site)], [], parameter.Type));
            solver.Calls.Dispatch(new(site, method, method.IsStatic ? null : self, [.. arguments]));
        }
    });

    /// <summary>The effects of one call whose receiver and arguments all outlive it.</summary>
    /// <param name="method">The method as the call names it.</param>
    /// <param name="type">The static type of its receiver; null for <c>base</c>, or if it has none.</param>
    /// <param name="site">The expression that makes the call. Where its operands come from may narrow down what runs.</param>
    public EffectSummary OfCall(IMethodSymbol method, ITypeSymbol? type, IOperation site)
    {
        bool isSpelledOut = site.Callee().Is(method) && site is IInvocationOperation or IPropertyReferenceOperation;
        var written = isSpelledOut ? site.ChildOperations.OfType<IArgumentOperation>().ToList() : [];
        var call = new Invocation(site, method, Receiver(), [.. method.Parameters.Select(Argument)]);
        bool hasOrigins = call.Inputs.Any(input => input.Site is not null);
        bool isDirect = type is null && !method.IsStatic;
        var key = (method, type, hasOrigins ? site : null);
        return Solve(key, solver => _ = isDirect ? solver.Calls.Run(call) : solver.Calls.Dispatch(call));

        AbstractValue? Receiver()
        {
            if (method.IsStatic)
            {
                return null;
            }

            if (method.IsConstructor())
            {
                return new([], [new(site)], method.ContainingType);
            }

            var instance = (site as IInvocationOperation)?.Instance ?? (site as IPropertyReferenceOperation)?.Instance;
            return Shared(isSpelledOut ? instance : null, type ?? method.ContainingType, [new(AccessPath.Elsewhere)]);
        }

        AbstractValue Argument(IParameterSymbol parameter)
            => Shared(written.Find(argument => argument.Parameter?.Ordinal == parameter.Ordinal)?.Value, parameter.Type, []);

        static AbstractValue Shared(IOperation? expression, ITypeSymbol type, Location[] locations)
            => new(type.MayRefer() ? [new(expression, AccessPath.Elsewhere)] : [], locations, type);
    }

    /// <summary>The effects of the factory of a lazy value.</summary>
    public EffectSummary OfFactory(IDelegateCreationOperation factory, AccessPath holder) => Solve((factory, holder), solver =>
    {
        var invoke = ((INamedTypeSymbol)factory.Type!).DelegateInvokeMethod!;
        solver.Delegates.InvokeKept(factory, holder, new(factory, invoke, null));
    });

    /// <summary>Adds what the first use of a type may do to anything but the type's own static members.</summary>
    /// <param name="type">The type.</param>
    /// <param name="summary">Receives the effects.</param>
    /// <param name="readsField">
    /// Whether the use is that of a static field, which alone sets off a type without a static constructor.
    /// </param>
    public void Initialise(INamedTypeSymbol type, EffectSummary summary, bool readsField)
    {
        // The problem exists, so its own static constructor has run.
        if (!sources.Declares(type) || type.StaticConstructors is not [var constructor]
            || (type.Is(problem) && !constructor.IsImplicitlyDeclared))
        {
            return;
        }

        if (readsField || !constructor.IsImplicitlyDeclared)
        {
            var effects = OfStaticConstructor(constructor.OriginalDefinition);
            summary.Writes.UnionWith(effects.Writes.Where(path => path.Root is { IsStatic: true } root && !root.ContainingType.Is(type)));
            if (!constructor.IsImplicitlyDeclared)
            {
                var procedures = effects.UnknownCallees.Where(callee => callee is { ReturnsVoid: true, IsStatic: true });
                summary.UnknownCallees.UnionWith(procedures.Where(callee => !KnownMembers.IsFramework(callee)));
            }
        }
    }

    public List<Origin> OriginsOf(ISymbol member)
    {
        if (!originsByMember.TryGetValue(member, out var origins))
        {
            origins = Origins.Of(sources, member);
            originsByMember[member] = origins;
        }

        return origins;
    }

    private EffectSummary OfStaticConstructor(IMethodSymbol constructor) => Solve(constructor, solver =>
    {
        var fields = constructor.ContainingType.GetMembers()
            .Where(member => member is IFieldSymbol { IsConst: false } or IPropertySymbol && member.IsStatic);
        var initialisers = fields.Select(field => sources.InitialiserOf(field)?.Parent);
        solver.Reach(constructor, () => initialisers.Append(sources.BodyOf(constructor)).OfType<IOperation>());
    });

    private EffectSummary Solve(object key, Action<Solver> start)
    {
        if (!summaries.TryGetValue(key, out var summary))
        {
            // Code that runs once cannot set itself off again, so a cycle finds this empty entry.
            summaries[key] = new();
            var solver = new Solver(this);
            summary = solver.Solve(() => start(solver));
            summaries[key] = summary;
        }

        return summary;
    }
}
