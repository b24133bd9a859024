using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MinMaxDsl.CompilerServices;

/// <summary>Collects the result of <see cref="IReadsData.HashData"/>. It reads fields only, so none of the user's code runs.</summary>
public sealed class DataHasher
{
    private const DynamicallyAccessedMemberTypes Fields = DynamicallyAccessedMemberTypes.AllFields;

    private readonly object problem;
    private readonly HashSet<Type> included = [];
    private readonly SortedDictionary<string, string?> hashes = new(StringComparer.Ordinal);

    /// <summary>Starts with no hashes.</summary>
    public DataHasher(object problem)
    {
        this.problem = problem;
        Include(typeof(ReadOnlyCollection<>));
        Include(typeof(Collection<>));
        Include(typeof(ReadOnlyDictionary<,>));
        Include(typeof(KeyValuePair<,>));
    }

    /// <summary>The hash of each member so far.</summary>
    public IReadOnlyDictionary<string, string?> Hashes => hashes;

    /// <summary>Makes a native program keep a type's fields. There, an object of any other type has no hash.</summary>
    public DataHasher Include([DynamicallyAccessedMembers(Fields)] Type? type)
    {
        for (var part = type; part is not null; part = part.BaseType)
        {
            included.Add(Layouts.Definition(part));
        }

        return this;
    }

    /// <summary>Hashes a member, unless its type is no data or the problem does not have it.</summary>
    /// <param name="name">What the user calls it.</param>
    /// <param name="owner">The type that declares its field.</param>
    /// <param name="field">The name of that field; null for the whole problem.</param>
    /// <param name="ignored">
    /// The fields to pass over, as <c>Type.field</c>, or <c>Type+&lt;&gt;.variable</c> in a closure.
    /// With <c>[]</c> after it, an array's size still counts.
    /// </param>
    public DataHasher Add(string name, [DynamicallyAccessedMembers(Fields)] Type? owner, string? field, params string[] ignored)
    {
        var found = Find(owner, field);
        bool isAbsent = found is { IsStatic: false } && !found.DeclaringType!.IsInstanceOfType(problem);
        if (found is not null && (isAbsent || Infrastructure.Includes(found.FieldType)))
        {
            return this;
        }

        if (field is not null && found is null)
        {
            hashes[name] = null;
            return this;
        }

        try
        {
            var layouts = new Layouts(included, [.. ignored]);
            object? value = found is null ? problem : layouts.PartOf(found)?.Read(problem);
            hashes[name] = new GraphHasher(layouts).Hash(value).ToString();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Besides our own refusal, a static constructor may throw, or another thread may change a collection.
            hashes[name] = null;
        }

        return this;
    }

    /// <summary>Lists a member that no hash can cover, unless its type is no data.</summary>
    public DataHasher AddUncovered(string name, [DynamicallyAccessedMembers(Fields)] Type? owner, string? field)
    {
        if (Find(owner, field) is not { } found || !Infrastructure.Includes(found.FieldType))
        {
            hashes[name] = null;
        }

        return this;
    }

    private static FieldInfo? Find([DynamicallyAccessedMembers(Fields)] Type? owner, string? field)
        => field is null ? null : owner?.GetField(field, Layouts.Declared | BindingFlags.Static);
}
