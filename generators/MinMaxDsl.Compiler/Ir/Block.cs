using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>The body of a function, a loop or one arm of a branch.</summary>
internal sealed class Block
{
    public Value[] Parameters { get; set; } = [];

    public List<Instruction> Instructions { get; } = [];

    public Value[] Yields { get; set; } = [];

    public IEnumerable<Instruction> Exits => Instructions.Where(instruction => instruction.Op == Op.Exit);

    public int Cost => Instructions.Sum(instruction => instruction.Cost);

    /// <summary>The position of a value among its parameters; -1 if it is none of them.</summary>
    public int IndexOfParameter(Value value) => Array.IndexOf(Parameters, value);

    /// <summary>Its instructions and those of the blocks within, in order.</summary>
    public List<Instruction> Descendants()
    {
        var all = new List<Instruction>();
        Collect(all);
        return all;
    }

    private void Collect(List<Instruction> all)
    {
        foreach (var instruction in Instructions)
        {
            all.Add(instruction);
            foreach (var block in instruction.Blocks)
            {
                block.Collect(all);
            }
        }
    }
}
