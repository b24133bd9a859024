using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Generators.Writing;

/// <summary>Hands out identifiers that clash with nothing, keeping the preferred name where it is free.</summary>
internal sealed class NameScope(IEnumerable<string> reserved)
{
    // Contextual keywords that change the meaning of a statement which starts with them.
    private readonly HashSet<string> taken = [.. reserved, "_", "await", "field", "global", "nameof", "scoped", "var", "yield"];
    private readonly Dictionary<string, int> lastSuffix = [];

    public NameScope Nested() => new(taken);

    public string Fresh(string preferred)
    {
        string name = preferred;
        lastSuffix.TryGetValue(preferred, out int suffix);
        while (!taken.Add(name))
        {
            suffix = Math.Max(suffix + 1, 2);
            name = preferred + (char.IsDigit(preferred[^1]) ? "_" : "") + Literals.Of(suffix);
        }

        lastSuffix[preferred] = suffix;
        return Names.Escape(name);
    }
}
