using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>Appends instructions to nested blocks. It folds constants, and reuses what an enclosing block has already computed.</summary>
internal sealed class Builder
{
    // The blocks that are being built, outermost first, each with the value-numbering table of its instructions.
    private readonly List<(Block Block, Dictionary<Instruction, Value[]> Available)> open = [];

    // The outermost depth that total instructions may be hoisted to.
    private int hoistDepth = int.MaxValue;

    public Builder() => Open();

    /// <summary>Whether an index out of range and a division by zero stay in the code even when they are constant.</summary>
    public bool KeepsFaults { get; init; }

    public int Depth => open.Count - 1;

    public Block Current => open[Depth].Block;

    /// <summary>The source of the instructions to come.</summary>
    public int Site { get; private set; }

    /// <summary>How many instructions were added.</summary>
    public int Count { get; private set; }

    public void AttributeTo(int site) => Site = site;

    /// <summary>Lets total instructions rise as far as their operands allow, but no further out than a depth.</summary>
    public Restorer HoistTo(int depth)
    {
        int outer = hoistDepth;
        hoistDepth = depth;
        return new(() => hoistDepth = outer);
    }

    /// <summary>Makes a parameter for the current block.</summary>
    public Value Parameter(IrType type, string? name, bool isVarying = false)
        => new(type) { Name = name, Depth = Depth, IsVarying = isVarying };

    public Value Apply(Primitive primitive, params Value[] operands)
        => Folding.Fold(this, primitive, operands)
            ?? Add(new Instruction(Op.Apply, primitive, operands), primitive.Result ?? operands[^1].Type)[0];

    public Value Not(Value truth) => Apply(Arithmetic.Not, truth);

    public Value And(Value left, Value right) => Apply(Arithmetic.And, left, right);

    public Value Or(Value left, Value right) => Apply(Arithmetic.Or, left, right);

    public Value Select(Value condition, Value whenTrue, Value whenFalse) => Apply(Arithmetic.Select, condition, whenTrue, whenFalse);

    public Value Code(Snippet snippet, IrType type, params Value[] operands) => Add(new Instruction(Op.Code, snippet, operands), type)[0];

    public void Check(Value condition, Value? mask = null)
    {
        if (condition != Value.True)
        {
            Add(new Instruction(Op.Check, null, condition) { Mask = mask });
        }
    }

    public Value[] Add(Instruction instruction, params IrType[] types)
    {
        bool isReusable = instruction.IsTotal || instruction.Op == Op.Check || instruction.Snippet?.Purity == Purity.MayThrow;
        if (isReusable && FindAvailable(instruction) is { } available)
        {
            return available;
        }

        int depth = DepthFor(instruction);
        bool isReduction = instruction.Primitive == Arithmetic.Any || instruction.Primitive == Integers.Shortest;
        bool isVarying = !isReduction && Array.Exists(instruction.Operands, operand => operand.IsVarying);
        instruction.Results = Array.ConvertAll(types, type => new Value(type)
        {
            Source = instruction,
            Depth = depth,
            IsVarying = isVarying,
        });
        instruction.Site = Site;
        open[depth].Block.Instructions.Add(instruction);
        if (isReusable)
        {
            open[depth].Available[instruction] = instruction.Results;
        }

        Count++;
        return instruction.Results;
    }

    /// <summary>Builds a block inside the current one, for a branch or a loop that is added afterwards.</summary>
    public Block Nested(Func<Value[]> body)
    {
        Open();
        var block = Current;
        block.Yields = body();
        open.RemoveAt(Depth);
        return block;
    }

    /// <summary>A result that neither arm computes becomes a select.</summary>
    public Value[] If(Value condition, Block whenTrue, Block whenFalse)
    {
        var ifTrue = whenTrue.Yields;
        var ifFalse = whenFalse.Yields;
        int[] computed = [.. Enumerable.Range(0, ifTrue.Length).Where(i => Math.Max(ifTrue[i].Depth, ifFalse[i].Depth) > Depth)];
        whenTrue.Yields = Array.ConvertAll(computed, i => ifTrue[i]);
        whenFalse.Yields = Array.ConvertAll(computed, i => ifFalse[i]);

        var results = new Value?[ifTrue.Length];
        if (whenTrue.Instructions.Count + whenFalse.Instructions.Count > 0)
        {
            var branch = new Instruction(Op.If, null, condition) { Blocks = [whenTrue, whenFalse] };
            var merged = Add(branch, Value.TypesOf(whenTrue.Yields));
            for (int i = 0; i < computed.Length; i++)
            {
                merged[i].IsVarying = whenTrue.Yields[i].IsVarying || whenFalse.Yields[i].IsVarying;
                results[computed[i]] = merged[i];
            }
        }

        return [.. results.Select((result, i) => result ?? Select(condition, ifTrue[i], ifFalse[i]))];
    }

    public Value[] Loop(Value[] initial, Block body, IrType[] types)
    {
        var loop = new Instruction(Op.Loop, null, initial) { Blocks = [body] };
        foreach (var parameter in body.Parameters)
        {
            parameter.Source = loop;
        }

        var results = Add(loop, types);
        for (int i = 0; i < results.Length; i++)
        {
            results[i].IsVarying = body.Exits.Any(exit => exit.Operands[i + 1].IsVarying);
        }

        return results;
    }

    public void Exit(Value condition, params Value[] results)
    {
        if (condition != Value.False)
        {
            Add(new Instruction(Op.Exit, null, [condition, .. results]));
        }
    }

    /// <summary>Returns an action that takes back all that is added after this call, open blocks included.</summary>
    public Action Checkpoint()
    {
        int depth = Depth;
        int length = Current.Instructions.Count;
        int site = Site;
        return () =>
        {
            open.RemoveRange(depth + 1, Depth - depth);
            foreach (var instruction in Current.Instructions.Skip(length))
            {
                open[depth].Available.Remove(instruction);
            }

            Current.Instructions.RemoveRange(length, Current.Instructions.Count - length);
            Site = site;
        };
    }

    private void Open() => open.Add((new Block(), new Dictionary<Instruction, Value[]>(SameComputation.Instance)));

    private Value[]? FindAvailable(Instruction instruction)
    {
        for (int depth = Depth; depth >= 0; depth--)
        {
            if (open[depth].Available.TryGetValue(instruction, out var results))
            {
                return results;
            }
        }

        return null;
    }

    private int DepthFor(Instruction instruction)
        => instruction.IsTotal && hoistDepth < Depth
            ? instruction.Operands.Aggregate(hoistDepth, (deepest, operand) => Math.Max(deepest, operand.Depth))
            : Depth;

    private sealed class SameComputation : IEqualityComparer<Instruction>
    {
        public static readonly SameComputation Instance = new();

        public bool Equals(Instruction x, Instruction y)
            => x.Op == y.Op && Equals(x.Detail, y.Detail) && x.Mask == y.Mask && x.Operands.SequenceEqual(y.Operands);

        public int GetHashCode(Instruction obj)
            => obj.Operands.Aggregate(obj.Detail?.GetHashCode() ?? 0, (hash, operand) => unchecked((hash * 31) + operand.GetHashCode()));
    }
}
