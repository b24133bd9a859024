using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>The part of a function that some instructions and values depend on: the marking phase of dead code elimination.</summary>
internal sealed class Liveness
{
    private readonly HashSet<Instruction> liveInstructions = [];
    private readonly HashSet<Value> liveValues = [];
    private readonly Dictionary<Instruction, Instruction> parents = [];
    private readonly Stack<Value> worklist = [];
    private readonly Func<Instruction, IEnumerable<Value>>? argumentsOf;

    /// <param name="body">The function's body.</param>
    /// <param name="isRoot">Picks the instructions that must stay.</param>
    /// <param name="liveOut">The values that must stay.</param>
    /// <param name="isLiveIn">Picks values that come from elsewhere, so that what computes them need not stay.</param>
    /// <param name="argumentsOf">The arguments that a call needs, if not all.</param>
    public Liveness(
        Block body,
        Func<Instruction, bool> isRoot,
        IEnumerable<Value> liveOut,
        Func<Value, bool>? isLiveIn = null,
        Func<Instruction, IEnumerable<Value>>? argumentsOf = null)
    {
        this.argumentsOf = argumentsOf;
        var instructions = body.Descendants();
        foreach (var parent in instructions.Where(instruction => instruction.Blocks.Length > 0))
        {
            foreach (var child in parent.Blocks.SelectMany(block => block.Instructions))
            {
                parents[child] = parent;
            }
        }

        Push(liveOut);
        foreach (var root in instructions.Where(isRoot))
        {
            Mark(root);
        }

        while (worklist.Count > 0)
        {
            var value = worklist.Pop();
            if (!value.IsConstant && isLiveIn?.Invoke(value) == true)
            {
                LiveIn.Add(value);
            }
            else if (liveValues.Add(value) && value.Source is { } source)
            {
                Mark(source);
                Push(source.Incoming(value));
            }
        }
    }

    /// <summary>The values from elsewhere that are needed.</summary>
    public HashSet<Value> LiveIn { get; } = [];

    /// <summary>All that a function needs for its effects and results.</summary>
    public static Liveness Of(Function function) => new(function.Body, instruction => instruction.HasEffect, function.Body.Yields);

    public bool Contains(Instruction instruction) => liveInstructions.Contains(instruction);

    public bool Contains(Value value) => liveValues.Contains(value);

    private void Push(IEnumerable<Value> values)
    {
        foreach (var value in values)
        {
            worklist.Push(value);
        }
    }

    private void Mark(Instruction instruction)
    {
        if (!liveInstructions.Add(instruction))
        {
            return;
        }

        // What a loop carries and what its exits take along become live one value at a time, as incoming values.
        switch (instruction.Op)
        {
            case Op.Loop:
                foreach (var exit in instruction.Blocks[0].Exits)
                {
                    Mark(exit);
                }

                break;
            case Op.Exit:
                worklist.Push(instruction.Operands[0]);
                break;
            case Op.Call when argumentsOf is not null:
                Push(argumentsOf(instruction));
                break;
            default:
                Push(instruction.Uses);
                break;
        }

        if (parents.TryGetValue(instruction, out var parent))
        {
            Mark(parent);
        }
    }
}
