using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>An annotated method, or a helper too large to inline.</summary>
/// <remarks>Functions never call themselves, and passes copy them and never change them.</remarks>
internal sealed class Function(string name, Block body)
{
    private bool? hasEffect;

    public string Name { get; } = name;

    public Block Body { get; } = body;

    public bool HasEffect => hasEffect ??= Body.Descendants().Exists(instruction => instruction.HasEffect);

    /// <summary>This function and all that it calls, each once.</summary>
    public List<Function> WithCallees()
    {
        List<Function> all = [this];
        for (int i = 0; i < all.Count; i++)
        {
            var callees = all[i].Body.Descendants().Select(instruction => instruction.Callee).OfType<Function>();
            all.AddRange([.. callees.Except(all)]);
        }

        return all;
    }

    /// <summary>Every instruction that a call may run.</summary>
    public IEnumerable<Instruction> ReachableInstructions() => WithCallees().SelectMany(function => function.Body.Descendants());
}
