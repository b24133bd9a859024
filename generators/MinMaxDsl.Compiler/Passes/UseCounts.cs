using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>How often each value of a function is used, and where.</summary>
internal sealed class UseCounts
{
    private readonly Dictionary<Value, (int Count, int Depth)> uses = [];

    public UseCounts(Function function) => Count(function.Body, 0);

    /// <summary>Whether a value is used once, in the block that defines it.</summary>
    public bool IsUsedOnceNearby(Value value) => uses.TryGetValue(value, out var use) && use == (1, value.Depth);

    private void Count(Block block, int depth)
    {
        var used = block.Instructions.SelectMany(instruction => instruction.Uses).Concat(block.Yields);
        foreach (var value in used.Where(value => !value.IsConstant))
        {
            int earlier = uses.TryGetValue(value, out var use) ? use.Count : 0;
            uses[value] = (earlier + 1, depth);
        }

        foreach (var nested in block.Instructions.SelectMany(instruction => instruction.Blocks))
        {
            Count(nested, depth + 1);
        }
    }
}
