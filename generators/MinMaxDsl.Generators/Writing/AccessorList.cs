using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Generators.Writing;

/// <summary>The private members of other types that a file's code reads.</summary>
internal sealed class AccessorList(NameScope members)
{
    private readonly Dictionary<Accessor, string> _names = [];

    public string NameOf(Accessor accessor) => _names.TryGetValue(accessor, out string? name) ? name : _names[accessor] = members.Fresh(accessor.Name + "Privately");

    public void Emit(CodeWriter code)
    {
        foreach (var pair in _names)
        {
            code.Gap();
            code.Line(pair.Key.Attribute);
            code.Line($"private static extern {pair.Key.Returns} {pair.Value}({pair.Key.Parameter});");
        }
    }
}
