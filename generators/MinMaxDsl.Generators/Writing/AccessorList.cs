using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Generators.Writing;

/// <summary>The members that a file's snippets read their data through.</summary>
internal sealed class AccessorList(NameScope members)
{
    private readonly Dictionary<Accessor, string> _names = [];

    public string NameOf(Accessor accessor) => _names.TryGetValue(accessor, out string? name) ? name : _names[accessor] = members.Fresh(accessor.Name);

    public void Emit(CodeWriter code)
    {
        foreach (var pair in _names)
        {
            code.Gap();
            Array.ForEach(pair.Key.Declaration.Replace("$A", pair.Value).Split('\n'), code.Line);
        }
    }
}
