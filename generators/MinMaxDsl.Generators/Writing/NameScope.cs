using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Generators.Writing;

/// <summary>Hands out identifiers that clash with nothing, keeping the wished-for name where it is free.</summary>
internal sealed class NameScope(IEnumerable<string> taken)
{
    // Contextual keywords that change the meaning of a statement which starts with them.
    private readonly HashSet<string> _taken = [.. taken, "_", "await", "field", "global", "nameof", "scoped", "var", "yield"];
    private readonly Dictionary<string, int> _lastSuffix = [];

    public NameScope Nested() => new(_taken);

    public string Fresh(string wish)
    {
        string name = wish;
        _lastSuffix.TryGetValue(wish, out int suffix);
        while (!_taken.Add(name))
        {
            suffix = Math.Max(suffix + 1, 2);
            name = wish + (char.IsDigit(wish[^1]) ? "_" : "") + Literals.Of(suffix);
        }

        _lastSuffix[wish] = suffix;
        return Names.Escape(name);
    }
}
