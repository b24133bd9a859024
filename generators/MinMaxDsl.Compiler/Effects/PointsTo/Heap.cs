using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Stands for all the objects that one expression makes during the call, or for all that lie on one access path.</summary>
/// <param name="Site">The expression that makes them, or that passes them to the call.</param>
/// <param name="Path">Where they lie, if they outlive the call.</param>
/// <param name="Type">The type of a new object, unless a library made it.</param>
internal sealed record HeapObject(IOperation? Site, AccessPath? Path = null, ITypeSymbol? Type = null)
{
    public Location Elements => Path is null ? new(this) : new(Path.Elements());

    public static HeapObject At(AccessPath path) => new(null, path);

    public Location Field(ISymbol member) => Path is null ? new((this, member.OriginalDefinition)) : new(Path.Then(member));
}

/// <summary>A variable, a field, or all the elements of an array. It outlives the call if its key is an access path.</summary>
internal sealed record Location(object Key)
{
    public AccessPath? Path => Key as AccessPath;

    public static Location This(ISymbol function) => new((function, "this"));

    public static Location Result(ISymbol function) => new((function, "result"));
}

/// <summary>What an expression may refer to, and the locations that it may name.</summary>
/// <remarks>A library's struct, such as a tuple or a span, refers to whatever its parts do.</remarks>
internal sealed record AbstractValue(IReadOnlyCollection<HeapObject> Objects, IReadOnlyCollection<Location> Locations, ITypeSymbol? Type)
{
    public static AbstractValue Nothing { get; } = new([], [], null);

    public static AbstractValue Of(IEnumerable<HeapObject> objects, ITypeSymbol? type = null) => new([.. objects.Distinct()], [], type);

    public static AbstractValue Union(IEnumerable<AbstractValue> values)
    {
        var all = values.ToList();
        return all is [var only]
            ? only
            : new([.. all.SelectMany(value => value.Objects).Distinct()], [.. all.SelectMany(value => value.Locations).Distinct()], null);
    }
}

/// <summary>The points-to graph. It only grows, so an assignment adds to what a location may hold.</summary>
internal sealed class Heap(EffectSummary summary)
{
    private readonly Dictionary<Location, HashSet<HeapObject>> contents = [];
    private readonly Dictionary<Location, HashSet<Location>> aliases = [];

    public bool HasGrown { get; set; }

    /// <summary>The locations that a variable names: its own, and those that it is a reference to.</summary>
    public IReadOnlyCollection<Location> Named(Location variable)
        => aliases.TryGetValue(variable, out var others) ? [variable, .. others] : [variable];

    public void Alias(Location variable, IEnumerable<Location> targets) => Add(aliases, variable, targets);

    /// <summary>What some locations may hold, without that counting as a read.</summary>
    public AbstractValue Peek(IReadOnlyCollection<Location> locations, ITypeSymbol? type)
        => new(type.MayRefer() ? [.. locations.SelectMany(Contents).Distinct()] : [], locations, type);

    public AbstractValue Read(IReadOnlyCollection<Location> locations, ITypeSymbol? type)
    {
        summary.Reads.UnionWith(locations.Select(location => location.Path).OfType<AccessPath>());
        return Peek(locations, type);
    }

    public AbstractValue ReadElements(IEnumerable<HeapObject> arrays, ITypeSymbol? type = null)
        => Read([.. arrays.Select(array => array.Elements)], type);

    public void Write(IEnumerable<Location> locations, IReadOnlyCollection<HeapObject> objects)
    {
        foreach (var location in locations)
        {
            if (location.Path is { } path)
            {
                summary.Writes.Add(path);
            }

            Bind(location, objects);
        }
    }

    /// <summary>Adds to what a location may hold, without that counting as a write.</summary>
    public void Bind(Location location, IEnumerable<HeapObject> objects) => Add(contents, location, objects);

    /// <summary>Some objects, and their elements at any depth.</summary>
    public HashSet<HeapObject> WithElements(IEnumerable<HeapObject> objects) => Closure(objects, holder => Contents(holder.Elements));

    /// <summary>Some objects, and all that they lead to. A delegate shows nobody what it is bound to.</summary>
    public HashSet<HeapObject> Reachable(IEnumerable<HeapObject> objects)
        => Closure(objects, holder => holder.Site is IDelegateCreationOperation ? [] : StoredIn(holder));

    private static HashSet<HeapObject> Closure(IEnumerable<HeapObject> objects, Func<HeapObject, IEnumerable<HeapObject>> successors)
    {
        var reached = new HashSet<HeapObject>();
        var worklist = new Stack<HeapObject>(objects);
        while (worklist.Count > 0)
        {
            var holder = worklist.Pop();
            if (!reached.Add(holder))
            {
                continue;
            }

            foreach (var successor in successors(holder))
            {
                worklist.Push(successor);
            }
        }

        return reached;
    }

    private IEnumerable<HeapObject> StoredIn(HeapObject holder)
    {
        return contents.Where(pair => pair.Key == holder.Elements || IsField(pair.Key)).SelectMany(pair => pair.Value);

        bool IsField(Location location) => location.Key is ValueTuple<HeapObject, ISymbol>(var owner, _) && owner == holder;
    }

    private IEnumerable<HeapObject> Contents(Location location)
    {
        IEnumerable<HeapObject> stored = contents.TryGetValue(location, out var objects) ? objects : [];
        return location.Path is { } path ? stored.Append(HeapObject.At(path)) : stored;
    }

    private void Add<T>(Dictionary<Location, HashSet<T>> edges, Location from, IEnumerable<T> targets)
    {
        foreach (var target in targets.ToList())
        {
            if (!edges.TryGetValue(from, out var known))
            {
                known = [];
                edges[from] = known;
            }

            HasGrown |= known.Add(target);
        }
    }
}
