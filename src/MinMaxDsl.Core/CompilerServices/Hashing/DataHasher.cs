using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MinMaxDsl.CompilerServices;

/// <summary>Collects the result of <see cref="IReadsData.HashData"/>. It reads fields only, so none of the user's code runs.</summary>
public sealed class DataHasher
{
    private const DynamicallyAccessedMemberTypes Fields = DynamicallyAccessedMemberTypes.AllFields;

    private readonly object _problem;
    private readonly HashSet<Type> _included = [];
    private readonly SortedDictionary<string, string?> _hashes = new(StringComparer.Ordinal);

    /// <summary>Starts with no hashes.</summary>
    public DataHasher(object problem)
    {
        _problem = problem;
        Include(typeof(ReadOnlyCollection<>)).Include(typeof(Collection<>)).Include(typeof(ReadOnlyDictionary<,>)).Include(typeof(KeyValuePair<,>));
    }

    /// <summary>The hash of each member so far.</summary>
    public IReadOnlyDictionary<string, string?> Hashes => _hashes;

    /// <summary>Makes a native program keep a type's fields. There, an object of any other type has no hash.</summary>
    public DataHasher Include([DynamicallyAccessedMembers(Fields)] Type? type)
    {
        for (var part = type; part is not null; part = part.BaseType)
        {
            _included.Add(Layouts.Definition(part));
        }

        return this;
    }

    /// <summary>Hashes a member, unless its type is no data or the problem does not have it.</summary>
    /// <param name="name">What the user calls it.</param>
    /// <param name="owner">The type that declares its field.</param>
    /// <param name="field">The name of that field; null for the whole problem.</param>
    /// <param name="ignored">
    /// The fields to pass over, as <c>Type.field</c>, or <c>Type+&lt;&gt;.variable</c> in a closure. With <c>[]</c> after it, an array's size still counts.
    /// </param>
    public DataHasher Add(string name, [DynamicallyAccessedMembers(Fields)] Type? owner, string? field, params string[] ignored)
    {
        var found = Find(owner, field);
        bool isAbsent = found is { IsStatic: false } && !found.DeclaringType!.IsInstanceOfType(_problem);
        if (found is not null && (isAbsent || Infrastructure.Includes(found.FieldType)))
        {
            return this;
        }

        try
        {
            var layouts = new Layouts(_included, [.. ignored]);
            object? value = field is null ? _problem : found is null ? throw new UnreadableException() : layouts.PartOf(found)?.Read(_problem);
            _hashes[name] = new GraphHasher(layouts).Hash(value).ToString();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Besides our own refusal, a static constructor may throw, or another thread may change a collection.
            _hashes[name] = null;
        }

        return this;
    }

    /// <summary>Lists a member that no hash can cover, unless its type is no data.</summary>
    public DataHasher AddUncovered(string name, [DynamicallyAccessedMembers(Fields)] Type? owner, string? field)
    {
        if (Find(owner, field) is not { } found || !Infrastructure.Includes(found.FieldType))
        {
            _hashes[name] = null;
        }

        return this;
    }

    private static FieldInfo? Find([DynamicallyAccessedMembers(Fields)] Type? owner, string? field)
        => field is null ? null : owner?.GetField(field, Layouts.Declared | BindingFlags.Static);
}
