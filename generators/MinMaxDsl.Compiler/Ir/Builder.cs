namespace MinMaxDsl.Compiler.Ir;

/// <summary>Appends instructions to nested blocks. It folds constants, and reuses what an enclosing block has already computed.</summary>
internal sealed class Builder
{
    private readonly List<(Block Block, Dictionary<Instruction, Value[]> Known)> _open = [];

    public Builder() => Open();

    public int Depth => _open.Count - 1;

    public Block Current => _open[Depth].Block;

    /// <summary>The source of the instructions to come.</summary>
    public int Site { get; set; }

    /// <summary>How many instructions were added.</summary>
    public int Count { get; private set; }

    /// <summary>The outermost depth that total instructions may rise to.</summary>
    public int Ceiling { get; set; } = int.MaxValue;

    /// <summary>Whether an index out of range and a division by zero stay in the code even when they are constant.</summary>
    public bool KeepsFaults { get; set; }

    /// <summary>Adds a parameter to the current block.</summary>
    public Value Parameter(IrType type, string? name, bool isVarying = false) => new(type) { Name = name, Depth = Depth, IsVarying = isVarying };

    public Value Apply(Primitive primitive, params Value[] operands)
        => Folding.Fold(this, primitive, operands) ?? Add(new Instruction(Op.Apply, primitive, operands), primitive.Result ?? operands[^1].Type)[0];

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
        bool isRepeatable = instruction.IsTotal || instruction.Op == Op.Check || instruction.Snippet?.Purity == Purity.MayThrow;
        for (int i = Depth; isRepeatable && i >= 0; i--)
        {
            if (_open[i].Known.TryGetValue(instruction, out var known))
            {
                return known;
            }
        }

        int depth = instruction.IsTotal && Ceiling < Depth ? instruction.Operands.Aggregate(Ceiling, (deepest, operand) => Math.Max(deepest, operand.Depth)) : Depth;
        bool isVarying = instruction.Primitive != Arithmetic.Any && instruction.Primitive != Integers.Shortest && Array.Exists(instruction.Operands, operand => operand.IsVarying);
        instruction.Results = Array.ConvertAll(types, type => new Value(type) { Source = instruction, Depth = depth, IsVarying = isVarying });
        instruction.Site = Site;
        _open[depth].Block.Instructions.Add(instruction);
        if (isRepeatable)
        {
            _open[depth].Known[instruction] = instruction.Results;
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
        _open.RemoveAt(Depth);
        return block;
    }

    /// <summary>A result that neither arm computes becomes a select.</summary>
    public Value[] If(Value condition, Block whenTrue, Block whenFalse)
    {
        var (first, second) = (whenTrue.Yields, whenFalse.Yields);
        int[] computed = [.. Enumerable.Range(0, first.Length).Where(i => Math.Max(first[i].Depth, second[i].Depth) > Depth)];
        (whenTrue.Yields, whenFalse.Yields) = (Array.ConvertAll(computed, i => first[i]), Array.ConvertAll(computed, i => second[i]));
        var results = new Value?[first.Length];
        if (whenTrue.Instructions.Count + whenFalse.Instructions.Count > 0)
        {
            var merged = Add(new Instruction(Op.If, null, condition) { Blocks = [whenTrue, whenFalse] }, Array.ConvertAll(computed, i => first[i].Type));
            for (int i = 0; i < computed.Length; i++)
            {
                merged[i].IsVarying = whenTrue.Yields[i].IsVarying || whenFalse.Yields[i].IsVarying;
                results[computed[i]] = merged[i];
            }
        }

        return [.. results.Select((result, i) => result ?? Select(condition, first[i], second[i]))];
    }

    public Value[] Loop(Value[] initial, Block body, IrType[] types)
    {
        var loop = new Instruction(Op.Loop, null, initial) { Blocks = [body] };
        Array.ForEach(body.Parameters, parameter => parameter.Source = loop);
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
        var (depth, length) = (Depth, Current.Instructions.Count);
        return () =>
        {
            _open.RemoveRange(depth + 1, Depth - depth);
            foreach (var instruction in Current.Instructions.Skip(length))
            {
                _open[depth].Known.Remove(instruction);
            }

            Current.Instructions.RemoveRange(length, Current.Instructions.Count - length);
        };
    }

    private void Open() => _open.Add((new Block(), new Dictionary<Instruction, Value[]>(SameComputation.Instance)));

    private sealed class SameComputation : IEqualityComparer<Instruction>
    {
        public static readonly SameComputation Instance = new();

        public bool Equals(Instruction x, Instruction y) => x.Op == y.Op && Equals(x.Detail, y.Detail) && x.Mask == y.Mask && x.Operands.SequenceEqual(y.Operands);

        public int GetHashCode(Instruction obj) => obj.Operands.Aggregate(obj.Detail?.GetHashCode() ?? 0, (hash, operand) => unchecked((hash * 31) + operand.GetHashCode()));
    }
}
