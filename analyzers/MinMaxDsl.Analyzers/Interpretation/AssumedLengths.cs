using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>Values to try for lengths that are set at run time. A fault counts only if it is the same under all of them.</summary>
internal sealed class AssumedLengths
{
    // Empirical. Code may need a length to be a square or a multiple of something.
    private const int CompositeLength = 12;
    private const int SquareLength = 25;
    private const int PowerOfTwoLength = 64;

    private readonly List<SettingNote> settings;

    public AssumedLengths(IEnumerable<SettingNote> settings)
    {
        this.settings = [.. settings.Distinct()];
        Typical = ChooseTypical();
    }

    /// <summary>Empty if the lengths must stay unknown.</summary>
    public IReadOnlyDictionary<ISymbol, int>[] Typical { get; }

    /// <summary>The first of <see cref="Typical"/>, under which faults are sought and described.</summary>
    public IReadOnlyDictionary<ISymbol, int>? Primary => Typical.FirstOrDefault();

    /// <summary>No assumption at all, and lengths under which a loop hardly runs.</summary>
    public IReadOnlyDictionary<ISymbol, int>?[] Minimal => [null, AllEqualTo(1), AllEqualTo(2)];

    /// <summary><see cref="Primary"/>, as a phrase that starts with a space.</summary>
    public string Describe()
    {
        if (Primary is not { } lengths)
        {
            return "";
        }

        var equations = settings.Select(setting => $"{setting.Member.Name} = {NumberText.Exact(lengths[setting.Member])}");
        return " when " + string.Join(" and ", equations);
    }

    private IReadOnlyDictionary<ISymbol, int>[] ChooseTypical()
    {
        if (settings.Count > 0 && settings.TrueForAll(setting => setting.Default > 0))
        {
            return [Assign(setting => setting.Default!.Value), AllEqualTo(CompositeLength), AllEqualTo(SquareLength)];
        }

        // Several lengths may be related in ways that only their defaults show.
        return settings.Count == 1 ? [AllEqualTo(CompositeLength), AllEqualTo(SquareLength), AllEqualTo(PowerOfTwoLength)] : [];
    }

    private Dictionary<ISymbol, int> AllEqualTo(int length) => Assign(_ => length);

    private Dictionary<ISymbol, int> Assign(Func<SettingNote, int> length)
        => settings.ToDictionary(setting => setting.Member, length, SymbolEqualityComparer.Default);
}
