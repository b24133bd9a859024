using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>One run of an inclusion-based points-to analysis (Andersen), which finds the call tree as it goes.</summary>
/// <remarks>It ignores the order of statements, and merges all the calls of a function. That can only add effects.</remarks>
internal sealed class Solver
{
    private readonly List<(ISymbol Function, List<IOperation> Operations)> bodies = [];
    private readonly HashSet<ISymbol> reached = new(SymbolEqualityComparer.Default);

    public Solver(EffectAnalysis analysis)
    {
        Analysis = analysis;
        Sources = analysis.Sources;
        Heap = new(Summary);
        Calls = new(this);
        Delegates = new(this);
        Library = new(this);
    }

    public EffectAnalysis Analysis { get; }

    public Sources Sources { get; }

    public EffectSummary Summary { get; } = new();

    public Heap Heap { get; }

    public Invocations Calls { get; }

    public Delegates Delegates { get; }

    public LibraryCalls Library { get; }

    /// <summary>Whether the graph is complete, so that an expression which still refers to nothing has been lost track of.</summary>
    public bool HasConverged { get; private set; }

    /// <param name="start">Makes the outermost calls. It is repeated until it has no more to add.</param>
    public EffectSummary Solve(Action start)
    {
        Iterate(start);
        HasConverged = true;
        Iterate(start);
        return Summary;
    }

    /// <summary>Adds a function to the call tree.</summary>
    public void Reach(ISymbol function, Func<IEnumerable<IOperation>> code)
    {
        if (reached.Add(function))
        {
            Summary.Functions.Add(function);
            bodies.Add((function, [.. code().SelectMany(operation => operation.PostOrder())]));
            Heap.HasGrown = true;
        }
    }

    /// <summary>Notes the use of an object. No unknown is harmless, so having no object at all counts as an unknown effect.</summary>
    public void Require(int candidates) => Summary.HasUnknownOperation |= HasConverged && candidates == 0;

    public AbstractValue ReadMember(AbstractValue? owner, ISymbol member)
    {
        Summary.ReadMembers.Add(member.OriginalDefinition);
        return Heap.Read(Member(owner, member), member.ValueType());
    }

    /// <summary>The locations of a field, an automatic property or a captured parameter.</summary>
    public IReadOnlyCollection<Location> Member(AbstractValue? owner, ISymbol member)
    {
        if (owner is null)
        {
            Analysis.Initialise(member.ContainingType, Summary, readsField: true);
            return [new(AccessPath.Problem.Then(member))];
        }

        if (!member.ContainingType.IsValueType)
        {
            return [.. owner.Objects.Select(holder => holder.Field(member))];
        }

        // Structs are copied freely, so all private copies share one location for each field.
        var copies = new Location(member.OriginalDefinition);
        if (member.ValueType().MayRefer())
        {
            var originals = owner.Objects.Select(holder => holder.Path).OfType<AccessPath>();
            Heap.Bind(copies, originals.Select(path => HeapObject.At(path.Then(member))));
        }

        var paths = owner.Locations.Select(location => location.Path).OfType<AccessPath>();
        return [copies, .. paths.Select(path => new Location(path.Then(member)))];
    }

    private void Iterate(Action start)
    {
        do
        {
            Heap.HasGrown = false;
            start();
            for (int i = 0; i < bodies.Count; i++)
            {
                Analysis.Cancellation.ThrowIfCancellationRequested();
                new Transfer(this, bodies[i].Function).Run(bodies[i].Operations);
            }
        }
        while (Heap.HasGrown);
    }
}
