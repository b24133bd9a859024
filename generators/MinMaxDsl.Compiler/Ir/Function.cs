namespace MinMaxDsl.Compiler.Ir;

/// <summary>An annotated method, or a helper too large to inline. Functions never call themselves, and passes copy them and never change them.</summary>
internal sealed class Function(string name, Block body)
{
    private bool? _hasEffect;

    public string Name { get; } = name;

    public Block Body { get; } = body;

    public bool HasEffect => _hasEffect ??= Body.Descendants().Exists(instruction => instruction.HasEffect);

    /// <summary>This function and all that it calls, each once.</summary>
    public List<Function> WithCallees()
    {
        List<Function> all = [this];
        for (int i = 0; i < all.Count; i++)
        {
            all.AddRange([.. all[i].Body.Descendants().Select(instruction => instruction.Callee).OfType<Function>().Except(all)]);
        }

        return all;
    }

    /// <summary>Every instruction that a call may run.</summary>
    public IEnumerable<Instruction> Reach() => WithCallees().SelectMany(function => function.Body.Descendants());
}
