using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>The part of a function that some instructions and values depend on.</summary>
internal sealed class Liveness
{
    private readonly HashSet<Instruction> _instructions = [];
    private readonly HashSet<Value> _values = [];
    private readonly Dictionary<Instruction, Instruction> _parents = [];
    private readonly Stack<Value> _pending = [];
    private readonly Func<Instruction, IEnumerable<Value>> _usesOf;

    /// <param name="body">The function's body.</param>
    /// <param name="isRoot">Picks the instructions that must stay.</param>
    /// <param name="wanted">The values that must stay.</param>
    /// <param name="isGiven">Picks values that come from elsewhere, so that what computes them need not stay.</param>
    /// <param name="argumentsOf">The arguments that a call needs, if not all.</param>
    public Liveness(Block body, Func<Instruction, bool> isRoot, IEnumerable<Value> wanted, Func<Value, bool>? isGiven = null, Func<Instruction, IEnumerable<Value>>? argumentsOf = null)
    {
        _usesOf = instruction => instruction.Op == Op.Call && argumentsOf is not null ? argumentsOf(instruction) : instruction.Uses;
        var all = body.Descendants();
        foreach (var parent in all.Where(instruction => instruction.Blocks.Length > 0))
        {
            foreach (var child in parent.Blocks.SelectMany(block => block.Instructions))
            {
                _parents[child] = parent;
            }
        }

        Want(wanted);
        foreach (var root in all.Where(isRoot))
        {
            Keep(root);
        }

        while (_pending.Count > 0)
        {
            var value = _pending.Pop();
            if (!value.IsConstant && isGiven?.Invoke(value) == true)
            {
                Given.Add(value);
            }
            else if (_values.Add(value) && value.Source is { } source)
            {
                Keep(source);
                Want(Origins(source, value));
            }
        }
    }

    /// <summary>The values from elsewhere that are needed.</summary>
    public HashSet<Value> Given { get; } = [];

    /// <summary>All that a function needs for its effects and results.</summary>
    public static Liveness Of(Function function) => new(function.Body, instruction => instruction.HasEffect, function.Body.Yields);

    /// <summary>The values that flow into a result of a branch or a loop, or into a loop's parameter.</summary>
    public static IEnumerable<Value> Origins(Instruction source, Value value)
    {
        if (source.Blocks.Length == 0)
        {
            return [];
        }

        var body = source.Blocks[0];
        int result = Array.IndexOf(source.Results, value), parameter = Array.IndexOf(body.Parameters, value);
        return source.Op == Op.If ? source.Blocks.Select(arm => arm.Yields[result])
            : result >= 0 ? body.Exits.Select(exit => exit.Operands[result + 1])
            : [source.Operands[parameter], body.Yields[parameter]];
    }

    public bool Has(Instruction instruction) => _instructions.Contains(instruction);

    public bool Has(Value value) => _values.Contains(value);

    private void Want(IEnumerable<Value> values)
    {
        foreach (var value in values)
        {
            _pending.Push(value);
        }
    }

    private void Keep(Instruction instruction)
    {
        if (!_instructions.Add(instruction))
        {
            return;
        }

        if (instruction.Op == Op.Loop)
        {
            foreach (var exit in instruction.Blocks[0].Exits)
            {
                Keep(exit);
            }
        }
        else
        {
            Want(instruction.Op == Op.Exit ? [instruction.Operands[0]] : _usesOf(instruction));
        }

        if (_parents.TryGetValue(instruction, out var parent))
        {
            Keep(parent);
        }
    }
}
