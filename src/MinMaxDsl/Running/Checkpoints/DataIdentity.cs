using MinMaxDsl.CompilerServices;

namespace MinMaxDsl.Running;

/// <summary>The hashes of the data that a problem reads, as facts of a <see cref="RunIdentity"/>.</summary>
internal sealed class DataIdentity(IProblem problem)
{
    /// <summary>The name under which a problem that the generator did not see lists all its data, with no hash.</summary>
    public const string WholeModel = "the model";

    private const string Prefix = "data in ";

    private readonly IReadOnlyDictionary<string, string?> hashes = HashesOf(problem);

    public IEnumerable<(string Name, string Value)> Facts
        => hashes.Where(member => member.Value is not null).Select(member => (Prefix + member.Key, member.Value!));

    public static IReadOnlyDictionary<string, string?> HashesOf(IProblem problem)
        => (problem as IReadsData)?.HashData() ?? new Dictionary<string, string?> { [WholeModel] = null };

    /// <summary>The first member whose data differs, as the end of a sentence; null if none does.</summary>
    public string? Difference(IEnumerable<(string Name, string Value)> theirs)
    {
        var known = theirs.DistinctBy(fact => fact.Name).ToDictionary();
        return Facts.Where(fact => known.GetValueOrDefault(fact.Name, fact.Value) != fact.Value)
            .Select(fact => $"the {fact.Name} is not the same").FirstOrDefault();
    }

    /// <summary>The members that one side or the other has no hash of.</summary>
    public string[] NotCompared(IEnumerable<(string Name, string Value)> theirs)
    {
        var compared = theirs.Select(fact => fact.Name).Intersect(Facts.Select(fact => fact.Name)).ToHashSet();
        return [.. hashes.Keys.Where(member => !compared.Contains(Prefix + member))];
    }
}
