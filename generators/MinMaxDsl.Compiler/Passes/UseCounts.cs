using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>How often each value of a function is used, and where.</summary>
internal sealed class UseCounts
{
    private readonly Dictionary<Value, (int Count, int Depth)> _uses = [];

    public UseCounts(Function function) => Count(function.Body, 0);

    /// <summary>Whether a value is used once, in the block that defines it.</summary>
    public bool IsUsedOnceNearby(Value value) => _uses.TryGetValue(value, out var use) && use == (1, value.Depth);

    private void Count(Block block, int depth)
    {
        foreach (var value in block.Instructions.SelectMany(instruction => instruction.Uses).Concat(block.Yields).Where(value => !value.IsConstant))
        {
            _uses[value] = (_uses.TryGetValue(value, out var use) ? use.Count + 1 : 1, depth);
        }

        foreach (var nested in block.Instructions.SelectMany(instruction => instruction.Blocks))
        {
            Count(nested, depth + 1);
        }
    }
}
