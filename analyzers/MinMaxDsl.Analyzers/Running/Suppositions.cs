using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>Values to try for lengths that are set at run time. A fault counts only if it is the same under all of them.</summary>
internal sealed class Suppositions
{
    private readonly List<SettingNote> _sizes;

    public Suppositions(IEnumerable<SettingNote> sizes)
    {
        _sizes = [.. sizes.Distinct()];

        // Code may need a length to be a square or a multiple of something, and several lengths may be related in ways that only their defaults show.
        Typical = _sizes.Count > 0 && _sizes.TrueForAll(size => size.Default > 0) ? [Of(size => size.Default!.Value), Of(_ => 12), Of(_ => 25)]
            : _sizes.Count == 1 ? [Of(_ => 12), Of(_ => 25), Of(_ => 64)]
            : [];
    }

    /// <summary>Empty if the lengths must stay unknown.</summary>
    public IReadOnlyDictionary<ISymbol, int>[] Typical { get; }

    /// <summary>Lengths under which a loop hardly runs, and no supposition at all.</summary>
    public IReadOnlyDictionary<ISymbol, int>?[] Least => [null, Of(_ => 1), Of(_ => 2)];

    /// <summary>The first supposition, as a phrase that starts with a space.</summary>
    public string Describe() => Typical is [var first, ..] ? " when " + string.Join(" and ", _sizes.Select(size => $"{size.Member.Name} = {Space.Show(first[size.Member])}")) : "";

    private Dictionary<ISymbol, int> Of(Func<SettingNote, int> value) => _sizes.ToDictionary(size => size.Member, value, SymbolEqualityComparer.Default);
}
