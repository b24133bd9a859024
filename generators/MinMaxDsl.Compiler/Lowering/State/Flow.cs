using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Tracks what each cell of one function holds, and turns assignments into the results of branches and loops.</summary>
internal sealed class Flow(bool keepsFaults = false)
{
    private Dictionary<Cell, Operand> _cells = [];
    private List<(Instruction Exit, Dictionary<Cell, Operand> Cells)> _exits = [];

    public Builder Build { get; } = new() { KeepsFaults = keepsFaults };

    public Operand this[Cell cell]
    {
        get => _cells.TryGetValue(cell, out var content) ? content : Operand.None;
        set
        {
            if (cell.Name is { } name)
            {
                value.Label(name);
            }

            (_cells[cell], cell.HasEnded) = (value, false);
        }
    }

    /// <summary>Ends a cell's scope.</summary>
    public void Forget(Cell cell)
    {
        if (!cell.IsCaptured)
        {
            _cells.Remove(cell);
            cell.HasEnded = true;
        }
    }

    /// <summary>Returns an action that takes back all that happens after this call.</summary>
    public Action Checkpoint()
    {
        var (cells, exits, undo) = (new Dictionary<Cell, Operand>(_cells), _exits, Build.Checkpoint());
        return () =>
        {
            undo();
            (_cells, _exits) = (cells, exits);
        };
    }

    public Operand Branch(Value condition, Func<Operand> whenTrue, Func<Operand> whenFalse)
    {
        if (condition.Number is { } known)
        {
            return known != 0 ? whenTrue() : whenFalse();
        }

        var (before, result, site) = (_cells, new Cell(null), Build.Site);
        var arms = Array.ConvertAll([whenTrue, whenFalse], lower =>
        {
            _cells = new(before);
            var block = Build.Nested(() =>
            {
                var content = lower();
                this[result] = content;
                return [];
            });
            return (Block: block, Cells: _cells);
        });
        Build.AttributeTo(site);
        Join([arms[0].Cells, arms[1].Cells], before, incoming =>
        {
            (arms[0].Block.Yields, arms[1].Block.Yields) = (incoming[0], incoming[1]);
            return Build.If(condition, arms[0].Block, arms[1].Block);
        });
        var merged = this[result];
        Forget(result);
        return merged;
    }

    public void If(Value condition, Action whenTrue, Action? whenFalse = null) => Branch(condition, () => Run(whenTrue), () => Run(whenFalse));

    /// <summary>Repeats a body, which leaves through <see cref="Exit"/>.</summary>
    public void Loop(Action body)
    {
        var (before, outerExits, site) = (_cells, _exits, Build.Site);
        var exits = _exits = [];
        var carried = new Dictionary<Cell, Operand>();
        var block = Build.Nested(() =>
        {
            _cells = [];
            foreach (var cell in before.Keys)
            {
                this[cell] = carried[cell] = before[cell].With(leaf => leaf.Text == "this" ? leaf : Build.Parameter(leaf.Type, null));
            }

            body();
            return [];
        });
        Build.AttributeTo(site);
        var changing = carried.SelectMany(pair => Changing(before[pair.Key], pair.Value, this[pair.Key])).ToList();
        (block.Parameters, block.Yields, _exits) = ([.. changing.Select(leaf => leaf.Parameter)], [.. changing.Select(leaf => leaf.Next)], outerExits);
        Join(exits.Count > 0 ? [.. exits.Select(exit => exit.Cells)] : [before], before, incoming =>
        {
            for (int i = 0; i < exits.Count; i++)
            {
                exits[i].Exit.Operands = [exits[i].Exit.Operands[0], .. incoming[i]];
            }

            return Build.Loop([.. changing.Select(leaf => leaf.Initial)], block, Array.ConvertAll(incoming[0], value => value.Type));
        });
    }

    public void Exit(Value condition)
    {
        if (condition != Value.False)
        {
            Build.Exit(condition);
            _exits.Add((Build.Current.Instructions[^1], new(_cells)));
        }
    }

    /// <summary>Runs a body for each index below a count.</summary>
    public void For(Value count, Action<Value> body)
    {
        var counter = new Cell("i");
        this[counter] = Value.Of(0);
        Loop(() =>
        {
            var index = this[counter].Value;
            Exit(Build.Not(Build.Apply(Integers.Less, index, count)));
            body(index);
            this[counter] = Build.Apply(Integers.Add, index, Value.Of(1));
        });
        Forget(counter);
    }

    private static Operand Run(Action? action)
    {
        action?.Invoke();
        return Operand.None;
    }

    // Every leaf starts out as a parameter; those that the loop leaves alone turn back into their initial value.
    private static IEnumerable<(Value Initial, Value Parameter, Value Next)> Changing(Operand initial, Operand parameter, Operand next)
    {
        if (!ReferenceEquals(parameter, next) && parameter != Operand.None && parameter.Shape != next.Shape)
        {
            throw new UntranslatableException(Mixed().Reason);
        }

        var (first, parameters, following) = (initial.Leaves, parameter.Leaves, next.Leaves);
        for (int i = 0; i < parameters.Length; i++)
        {
            if (following[i].Resolved != parameters[i] && following[i].Resolved != first[i].Resolved)
            {
                yield return (first[i], parameters[i], following[i]);
            }
            else if (!parameters[i].IsConstant)
            {
                parameters[i].Alias = first[i];
            }
        }
    }

    private static Unusable Mixed() => new("one variable holds spans, arrays or lambdas of different origins");

    // Gives each cell its content after several paths meet. What differs between them passes through the instruction that `finish` adds.
    private void Join(Dictionary<Cell, Operand>[] paths, Dictionary<Cell, Operand> before, Func<Value[][], Value[]> finish)
    {
        var incoming = Array.ConvertAll(paths, _ => new List<Value>());
        var plans = new List<(Cell Cell, Operand Model, int[]? Slots)>();
        foreach (var cell in paths.SelectMany(path => path.Keys).Distinct())
        {
            var options = Array.ConvertAll(paths, path => path.TryGetValue(cell, out var content) ? content : Operand.None);
            var model = Array.Find(options, option => option != Operand.None) ?? Operand.None;
            if (before.TryGetValue(cell, out var old) && Array.TrueForAll(options, option => IsUnchanged(old, option)))
            {
                plans.Add((cell, old, null));
            }
            else if (Array.Exists(options, option => option != Operand.None && option.Shape != model.Shape))
            {
                plans.Add((cell, Mixed(), null));
            }
            else
            {
                var leaves = Array.ConvertAll(options, option => option == Operand.None ? Array.ConvertAll(model.Leaves, leaf => Value.Undefined(leaf.Type)) : option.Leaves);
                plans.Add((cell, model, [.. model.Leaves.Select((_, i) => Slot(Array.ConvertAll(leaves, option => option[i].Resolved), incoming))]));
            }
        }

        var results = finish(Array.ConvertAll(incoming, values => values.ToArray()));
        _cells = [];
        foreach (var (cell, model, slots) in plans)
        {
            int i = 0;
            this[cell] = slots is null ? model : model.With(leaf => slots[i++] is >= 0 and var slot ? results[slot] : leaf.Resolved);
        }
    }

    private static bool IsUnchanged(Operand old, Operand now)
        => ReferenceEquals(old, now)
            || (old != Operand.None && old.Shape == now.Shape
                && old.Leaves.Select(leaf => leaf.Resolved).SequenceEqual(now.Leaves.Select(leaf => leaf.Resolved)));

    private int Slot(Value[] options, List<Value>[] incoming)
    {
        if (options[0].Depth <= Build.Depth && Array.TrueForAll(options, option => option == options[0]))
        {
            return -1;
        }

        for (int path = 0; path < options.Length; path++)
        {
            incoming[path].Add(options[path]);
        }

        return incoming[0].Count - 1;
    }
}
