using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>The dependence graph of a function and all that it calls. An array depends on whatever is ever stored in it.</summary>
internal sealed class Dependence
{
    private readonly Dictionary<Value, List<Value>> _sources = [];
    private readonly Dictionary<Value, List<Value>> _choices = [];
    private readonly Dictionary<Value, List<Value>> _users = [];
    private readonly Dictionary<Value, List<Value>> _chosen = [];

    public Dependence(Function main)
    {
        Instructions = [.. main.ReachableInstructions()];
        var stores = new List<(Instruction Store, Value[] Guards)>();
        main.WithCallees().ForEach(function => Visit(function.Body, [], stores));
        foreach (var (store, guards) in stores)
        {
            foreach (var array in Close([store.Operands[0]], alias => SourcesOf(alias).Where(source => source.Type.Kind == IrTypeKind.Array)))
            {
                Link(array, store.Operands.Skip(1), guards);
            }
        }
    }

    public List<Instruction> Instructions { get; }

    /// <summary>Some values, and all that repeated steps lead to from them.</summary>
    public static HashSet<Value> Close(IEnumerable<Value> start, Func<Value, IEnumerable<Value>> step)
    {
        var (all, pending) = (new HashSet<Value>(), new Stack<Value>(start));
        while (pending.Count > 0)
        {
            if (pending.Pop() is { IsConstant: false } value && all.Add(value))
            {
                step(value).ToList().ForEach(pending.Push);
            }
        }

        return all;
    }

    /// <summary>Data dependence: the values that one is computed from, or may be a copy of.</summary>
    public IEnumerable<Value> SourcesOf(Value value) => Edges(_sources, value);

    /// <summary>Control dependence: the conditions that choose among those.</summary>
    public IEnumerable<Value> ChoicesOf(Value value) => Edges(_choices, value);

    public IEnumerable<Value> UsersOf(Value value) => Edges(_users, value);

    public IEnumerable<Value> ChosenBy(Value condition) => Edges(_chosen, condition);

    /// <summary>All that some values depend on in either way.</summary>
    public HashSet<Value> Backward(params Value[] values) => Close(values, value => SourcesOf(value).Concat(ChoicesOf(value)));

    /// <summary>All that depends on some values in either way.</summary>
    public HashSet<Value> Forward(IEnumerable<Value> values) => Close(values, value => UsersOf(value).Concat(ChosenBy(value)));

    private static List<Value> Edges(Dictionary<Value, List<Value>> edges, Value from) => edges.TryGetValue(from, out var to) ? to : [];

    private static void Connect(Dictionary<Value, List<Value>> edges, Value from, Value to)
    {
        if (!edges.TryGetValue(from, out var known))
        {
            edges[from] = known = [];
        }

        known.Add(to);
    }

    private void Link(Value value, IEnumerable<Value> sources, IEnumerable<Value> choices)
    {
        foreach (var source in sources)
        {
            Connect(_sources, value, source);
            Connect(_users, source, value);
        }

        foreach (var choice in choices)
        {
            Connect(_choices, value, choice);
            Connect(_chosen, choice, value);
        }
    }

    private void Visit(Block block, Value[] guards, List<(Instruction, Value[])> stores)
    {
        foreach (var instruction in block.Instructions)
        {
            Link(instruction);
            if (instruction.Op == Op.Store)
            {
                stores.Add((instruction, guards));
            }

            Array.ForEach(instruction.Blocks, inner => Visit(inner, [.. guards, .. Conditions(instruction)], stores));
        }
    }

    private static IEnumerable<Value> Conditions(Instruction compound)
        => (compound.Op == Op.If ? [compound] : compound.Blocks[0].Exits).Select(test => test.Operands[0]);

    private void Link(Instruction instruction)
    {
        var (x, results) = (instruction.Operands, instruction.Results);
        if (instruction.Callee is { Body: var callee })
        {
            Array.ForEach([.. Enumerable.Range(0, x.Length)], i => Link(callee.Parameters[i], [x[i]], []));
            Array.ForEach([.. Enumerable.Range(0, results.Length)], i => Link(results[i], [callee.Yields[i]], []));
        }
        else if (instruction.Blocks.Length > 0)
        {
            Array.ForEach(results, result => Link(result, Liveness.Origins(instruction, result), Conditions(instruction)));
            Array.ForEach(instruction.Blocks[0].Parameters, parameter => Link(parameter, Liveness.Origins(instruction, parameter), []));
        }
        else
        {
            int conditions = instruction.Primitive == Arithmetic.Select ? 1 : 0;
            Array.ForEach(results, result => Link(result, x.Skip(conditions), x.Take(conditions)));
        }
    }
}
