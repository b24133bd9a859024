using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using Bindings = System.Collections.Generic.Dictionary<MinMaxDsl.Compiler.Lowering.Cell, MinMaxDsl.Compiler.Lowering.Operand>;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>
/// Builds the SSA form of one function: tracks what each cell holds, and turns assignments into the results of branches and loops.
/// </summary>
internal sealed class Flow(Builder build)
{
    private const string MixedShapes = "one variable holds spans, arrays or lambdas of different origins";

    // Marks a leaf that is the same on all the paths to a join, and so needs no phi.
    private const int NoSlot = -1;

    private Bindings cells = [];

    // The exits of the innermost loop so far, each with what the cells hold there.
    private List<(Instruction Instruction, Bindings Cells)> exits = [];

    public Builder Build => build;

    public Operand this[Cell cell]
    {
        get => ContentOf(cell, cells);
        set
        {
            if (cell.Name is { } name)
            {
                value.Label(name);
            }

            cells[cell] = value;
            cell.BeginScope();
        }
    }

    /// <summary>Ends a cell's scope.</summary>
    public void Forget(Cell cell)
    {
        if (!cell.IsCaptured)
        {
            cells.Remove(cell);
            cell.EndScope();
        }
    }

    /// <summary>Returns an action that takes back all that happens after this call.</summary>
    public Action Checkpoint()
    {
        var savedCells = new Bindings(cells);
        var savedExits = exits;
        var undoInstructions = build.Checkpoint();
        return () =>
        {
            undoInstructions();
            cells = savedCells;
            exits = savedExits;
        };
    }

    public Operand Branch(Value condition, Func<Operand> whenTrue, Func<Operand> whenFalse)
    {
        if (condition.Number is { } known)
        {
            return known != 0 ? whenTrue() : whenFalse();
        }

        var before = cells;
        var result = new Cell(null);
        var (trueArm, afterTrue) = BuildBlock(new(before), () => this[result] = whenTrue());
        var (falseArm, afterFalse) = BuildBlock(new(before), () => this[result] = whenFalse());
        Join([afterTrue, afterFalse], before, incoming =>
        {
            trueArm.Yields = incoming[0];
            falseArm.Yields = incoming[1];
            return build.If(condition, trueArm, falseArm);
        });
        var merged = this[result];
        Forget(result);
        return merged;
    }

    public void If(Value condition, Action whenTrue, Action? whenFalse = null)
        => Branch(condition, () => Run(whenTrue), () => Run(whenFalse));

    /// <summary>Repeats a body, which leaves through <see cref="Exit"/>.</summary>
    public void Loop(Action body)
    {
        var before = cells;
        var outerExits = exits;
        exits = [];
        var ownExits = exits;
        var atTop = new Bindings();
        var (block, atBottom) = BuildBlock([], () =>
        {
            foreach (var cell in before.Keys)
            {
                atTop[cell] = before[cell].AsParameters(build);
                this[cell] = atTop[cell];
            }

            body();
        });
        exits = outerExits;

        var carried = atTop.Keys.SelectMany(cell => CarriedLeaves(before[cell], atTop[cell], ContentOf(cell, atBottom))).ToList();
        block.Parameters = [.. carried.Select(leaf => leaf.Parameter)];
        block.Yields = [.. carried.Select(leaf => leaf.Next)];
        Bindings[] paths = ownExits.Count > 0 ? [.. ownExits.Select(exit => exit.Cells)] : [before];
        Join(paths, before, incoming =>
        {
            for (int i = 0; i < ownExits.Count; i++)
            {
                var exit = ownExits[i].Instruction;
                exit.Operands = [exit.Operands[0], .. incoming[i]];
            }

            return build.Loop([.. carried.Select(leaf => leaf.Initial)], block, Value.TypesOf(incoming[0]));
        });
    }

    public void Exit(Value condition)
    {
        if (condition != Value.False)
        {
            build.Exit(condition);
            exits.Add((build.Current.Instructions[^1], new(cells)));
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
            Exit(build.Not(build.Apply(Integers.Less, index, count)));
            body(index);
            this[counter] = build.Apply(Integers.Add, index, Value.Of(1));
        });
        Forget(counter);
    }

    private static Operand ContentOf(Cell cell, Bindings path) => path.TryGetValue(cell, out var content) ? content : Operand.None;

    private static Operand Run(Action? action)
    {
        action?.Invoke();
        return Operand.None;
    }

    // Every leaf starts out as a parameter; those that the loop leaves alone turn back into their initial value.
    private static IEnumerable<(Value Initial, Value Parameter, Value Next)> CarriedLeaves(Operand before, Operand atTop, Operand atBottom)
    {
        if (!ReferenceEquals(atTop, atBottom) && atTop != Operand.None && atTop.Shape != atBottom.Shape)
        {
            throw new UntranslatableException(MixedShapes);
        }

        var initial = before.Leaves;
        var parameters = atTop.Leaves;
        var next = atBottom.Leaves;
        for (int i = 0; i < parameters.Length; i++)
        {
            if (next[i].Resolved != parameters[i] && next[i].Resolved != initial[i].Resolved)
            {
                yield return (initial[i], parameters[i], next[i]);
            }
            else if (!parameters[i].IsConstant)
            {
                parameters[i].Alias = initial[i];
            }
        }
    }

    private static bool IsUnchanged(Operand old, Operand now)
    {
        if (ReferenceEquals(old, now))
        {
            return true;
        }

        return old != Operand.None
            && old.Shape == now.Shape
            && old.Leaves.Select(leaf => leaf.Resolved).SequenceEqual(now.Leaves.Select(leaf => leaf.Resolved));
    }

    private (Block Block, Bindings After) BuildBlock(Bindings start, Action lower)
    {
        cells = start;
        var block = build.Nested(() =>
        {
            lower();
            return [];
        });
        return (block, cells);
    }

    /// <summary>Gives each cell its content after several paths meet.</summary>
    /// <param name="paths">What the cells hold at the end of each path.</param>
    /// <param name="before">What they held where the paths parted.</param>
    /// <param name="addPhis">Adds the instruction that merges the leaves that differ, given path by path, and returns its results.</param>
    private void Join(Bindings[] paths, Bindings before, Func<Value[][], Value[]> addPhis)
    {
        var incoming = Array.ConvertAll(paths, _ => new List<Value>());
        var merges = paths.SelectMany(path => path.Keys).Distinct().Select(cell => PlanMerge(cell, paths, before, incoming)).ToList();
        var results = addPhis(Array.ConvertAll(incoming, values => values.ToArray()));
        cells = [];
        foreach (var merge in merges)
        {
            this[merge.Cell] = merge.Complete(results);
        }
    }

    private Merge PlanMerge(Cell cell, Bindings[] paths, Bindings before, List<Value>[] incoming)
    {
        var options = Array.ConvertAll(paths, path => ContentOf(cell, path));
        if (before.TryGetValue(cell, out var old) && Array.TrueForAll(options, option => IsUnchanged(old, option)))
        {
            return new(cell, old);
        }

        var template = Array.Find(options, option => option != Operand.None) ?? Operand.None;
        if (Array.Exists(options, option => option != Operand.None && option.Shape != template.Shape))
        {
            return new(cell, new Unusable(MixedShapes));
        }

        var undefined = Array.ConvertAll(template.Leaves, leaf => Value.Undefined(leaf.Type));
        var leaves = Array.ConvertAll(options, option => option == Operand.None ? undefined : option.Leaves);
        int[] slots = new int[undefined.Length];
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = AddSlot(Array.ConvertAll(leaves, onPath => onPath[i].Resolved), incoming);
        }

        return new(cell, template, slots);
    }

    private int AddSlot(Value[] options, List<Value>[] incoming)
    {
        if (options[0].Depth <= build.Depth && Array.TrueForAll(options, option => option == options[0]))
        {
            return NoSlot;
        }

        for (int path = 0; path < options.Length; path++)
        {
            incoming[path].Add(options[path]);
        }

        return incoming[0].Count - 1;
    }

    /// <summary>What a cell holds after a join.</summary>
    /// <param name="Cell">The cell.</param>
    /// <param name="Template">Its content, but for the leaves that have a slot.</param>
    /// <param name="Slots">For each leaf, its position among the merged results; null if the template stays as it is.</param>
    private sealed record Merge(Cell Cell, Operand Template, int[]? Slots = null)
    {
        public Operand Complete(Value[] results)
        {
            if (Slots is null)
            {
                return Template;
            }

            int next = 0;
            return Template.With(leaf =>
            {
                int slot = Slots[next++];
                return slot == NoSlot ? leaf.Resolved : results[slot];
            });
        }
    }
}
