using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>The dependence graph of a function and all that it calls. An array depends on whatever is ever stored in it.</summary>
internal sealed class DependenceGraph
{
    private readonly Edges data = new();
    private readonly Edges control = new();

    public DependenceGraph(Function main)
    {
        Instructions = [.. main.ReachableInstructions()];
        var stores = new List<(Instruction Store, Value[] Guards)>();
        foreach (var function in main.WithCallees())
        {
            Visit(function.Body, [], stores);
        }

        foreach (var (store, guards) in stores)
        {
            foreach (var array in AliasesOf([store.Operands[0]]))
            {
                Link(array, store.Operands.Skip(1), guards);
            }
        }
    }

    public List<Instruction> Instructions { get; }

    /// <summary>The reflexive and transitive closure of some values under a relation, without constants.</summary>
    public static HashSet<Value> Closure(IEnumerable<Value> start, Func<Value, IEnumerable<Value>> successors)
    {
        var reached = new HashSet<Value>();
        var worklist = new Stack<Value>(start);
        while (worklist.Count > 0)
        {
            var value = worklist.Pop();
            if (value.IsConstant || !reached.Add(value))
            {
                continue;
            }

            foreach (var successor in successors(value))
            {
                worklist.Push(successor);
            }
        }

        return reached;
    }

    /// <summary>Data dependence: the values that one is computed from, or may be a copy of.</summary>
    public IEnumerable<Value> SourcesOf(Value value) => data.Into(value);

    /// <summary>The inverse of <see cref="SourcesOf"/>.</summary>
    public IEnumerable<Value> UsersOf(Value value) => data.OutOf(value);

    /// <summary>Control dependence: the conditions that choose among a value's sources.</summary>
    public IEnumerable<Value> ConditionsOf(Value value) => control.Into(value);

    /// <summary>The inverse of <see cref="ConditionsOf"/>.</summary>
    public IEnumerable<Value> ControlledBy(Value condition) => control.OutOf(condition);

    /// <summary>The values that one depends on directly, by data or by control.</summary>
    public IEnumerable<Value> PredecessorsOf(Value value) => SourcesOf(value).Concat(ConditionsOf(value));

    /// <summary>The values that depend on one directly, by data or by control.</summary>
    public IEnumerable<Value> SuccessorsOf(Value value) => UsersOf(value).Concat(ControlledBy(value));

    /// <summary>Some values and all that depends on them.</summary>
    public HashSet<Value> ForwardSlice(IEnumerable<Value> values) => Closure(values, SuccessorsOf);

    /// <summary>Some arrays and all those that they may be another name for.</summary>
    public HashSet<Value> AliasesOf(IEnumerable<Value> arrays)
        => Closure(arrays, array => SourcesOf(array).Where(source => source.Type.Kind == IrTypeKind.Array));

    private void Visit(Block block, Value[] guards, List<(Instruction, Value[])> stores)
    {
        foreach (var instruction in block.Instructions)
        {
            Link(instruction);
            if (instruction.Op == Op.Store)
            {
                stores.Add((instruction, guards));
            }

            foreach (var inner in instruction.Blocks)
            {
                Visit(inner, [.. guards, .. instruction.Conditions], stores);
            }
        }
    }

    private void Link(Instruction instruction)
    {
        if (instruction.Callee is { } callee)
        {
            LinkCopies(callee.Body.Parameters, instruction.Operands);
            LinkCopies(instruction.Results, callee.Body.Yields);
        }
        else if (instruction.Blocks.Length > 0)
        {
            foreach (var result in instruction.Results)
            {
                Link(result, instruction.Incoming(result), instruction.Conditions);
            }

            foreach (var parameter in instruction.Blocks[0].Parameters)
            {
                Link(parameter, instruction.Incoming(parameter), []);
            }
        }
        else
        {
            int conditionCount = instruction.Primitive == Arithmetic.Select ? 1 : 0;
            foreach (var result in instruction.Results)
            {
                Link(result, instruction.Operands.Skip(conditionCount), instruction.Operands.Take(conditionCount));
            }
        }
    }

    private void LinkCopies(Value[] copies, Value[] originals)
    {
        for (int i = 0; i < copies.Length; i++)
        {
            data.Add(originals[i], copies[i]);
        }
    }

    private void Link(Value value, IEnumerable<Value> sources, IEnumerable<Value> conditions)
    {
        foreach (var source in sources)
        {
            data.Add(source, value);
        }

        foreach (var condition in conditions)
        {
            control.Add(condition, value);
        }
    }

    /// <summary>Adjacency lists in both directions.</summary>
    private sealed class Edges
    {
        private readonly Dictionary<Value, List<Value>> incoming = [];
        private readonly Dictionary<Value, List<Value>> outgoing = [];

        public List<Value> Into(Value value) => incoming.TryGetValue(value, out var tails) ? tails : [];

        public List<Value> OutOf(Value value) => outgoing.TryGetValue(value, out var heads) ? heads : [];

        public void Add(Value from, Value to)
        {
            Append(incoming, to, from);
            Append(outgoing, from, to);
        }

        private static void Append(Dictionary<Value, List<Value>> lists, Value key, Value item)
        {
            if (!lists.TryGetValue(key, out var list))
            {
                list = [];
                lists[key] = list;
            }

            list.Add(item);
        }
    }
}
