using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Generators.Writing;

/// <summary>The members that a file's snippets read their data through.</summary>
internal sealed class AccessorList(NameScope members)
{
    private readonly Dictionary<Accessor, string> names = [];

    public string NameOf(Accessor accessor)
    {
        if (!names.TryGetValue(accessor, out string? name))
        {
            name = members.Fresh(accessor.Name);
            names[accessor] = name;
        }

        return name;
    }

    public void Emit(CodeWriter code)
    {
        foreach (var pair in names)
        {
            code.Gap();
            Array.ForEach(pair.Key.Declaration.Replace("$A", pair.Value).Split('\n'), code.Line);
        }
    }
}
