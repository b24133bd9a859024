using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>Runs a routine on some kind of number. It follows what is decided, and forgets what the rest may change.</summary>
/// <typeparam name="T">What is known of one value.</typeparam>
internal abstract class Interpreter<T>
    where T : struct
{
    private const int LongestArray = 1 << 14;

    private readonly List<Store> _arrays = [];

    protected Interpreter(Routine routine, Budget budget, T unknown, Func<Value, T?> constant)
    {
        (Routine, Budget, Unknown) = (routine, budget, unknown);
        Slots = [.. routine.Values.Select(value => constant(value) ?? unknown)];
    }

    /// <summary>The values to suppose for settings; any other setting is unknown.</summary>
    public IReadOnlyDictionary<ISymbol, int>? Sizes { get; set; }

    /// <summary>What the last run gave for each output that it reached, by its index in the model.</summary>
    public Dictionary<int, Store> Outputs { get; } = [];

    protected Routine Routine { get; }

    protected Budget Budget { get; }

    protected T Unknown { get; }

    protected T[] Slots { get; }

    protected void Run()
    {
        _arrays.Clear();
        Outputs.Clear();
        Run(Routine.Body);
    }

    protected abstract T Of(double number);

    /// <summary>The one number that a value can be, if it is known.</summary>
    protected abstract double? Exact(T value);

    protected abstract T Apply(Step step);

    protected abstract T Input(T place);

    /// <returns>Whether the run may go on.</returns>
    protected abstract bool Check(Step step);

    /// <summary>Handles a branch whose condition is not known.</summary>
    protected virtual bool Undecided(Step branch) => Skip(branch);

    protected virtual T Overwrite(T old, T value) => value;

    protected virtual T AnyOf(T[] items, T index) => Unknown;

    protected virtual bool Skip(Step step)
    {
        foreach (int result in step.Results)
        {
            Slots[result] = Unknown;
        }

        foreach (var inner in step.MayStore && Budget.Spend(step.Reach.Length) ? step.Reach : [])
        {
            if (inner.Instruction.Detail is OpaqueNote || (inner.Op == Op.Store && Routine.Values[inner.Operands[0]].Source?.Op != Op.Allocate))
            {
                ForgetArrays();
            }
            else if (inner.Op == Op.Store && ArrayAt(inner.Operands[0]) is { } array && array.Origin == inner.Operands[0])
            {
                array.Items = null;
            }
        }

        return !Budget.IsSpent;
    }

    /// <returns>Whether it ran to its end.</returns>
    protected bool Run(Stretch block) => Run(block, out _);

    private bool Run(Stretch block, out Step? exit)
    {
        exit = null;
        if (!Budget.Spend(block.Steps.Length + 1))
        {
            return false;
        }

        foreach (var step in block.Steps)
        {
            if (step.Op == Op.Apply)
            {
                Slots[step.Results[0]] = Apply(step);
            }
            else if (step.Op == Op.Exit && Exact(Slots[step.Operands[0]]) != 0)
            {
                exit = step;
                return true;
            }
            else if (!Run(step))
            {
                return false;
            }
        }

        return true;
    }

    private bool Run(Step step)
    {
        int[] operands = step.Operands;
        switch (step.Op)
        {
            case Op.Check:
                return Check(step);
            case Op.Loop:
                return Loop(step);
            case Op.If:
                return Exact(Slots[operands[0]]) is { } truth ? Arm(step, step.Blocks[truth != 0 ? 0 : 1]) : Undecided(step);
            case Op.Input:
                return Give(step, Input(Slots[operands[0]]));
            case Op.Allocate:
                var items = Exact(Slots[operands[0]]) is >= 0 and <= LongestArray and { } length && Budget.Spend((int)length / 8) ? Enumerable.Repeat(Of(0), (int)length).ToArray() : null;
                return Give(step, Add(new Store(items) { Origin = step.Results[0], Written = items is null ? null : new bool[items.Length] }));
            case Op.Load:
                return Give(step, ArrayAt(operands[0])?.Items is not { } source ? Unknown : Position(source, operands[1]) is { } at ? source[at] : AnyOf(source, Slots[operands[1]]));
            case Op.Store:
                Write(ArrayAt(operands[0]), operands[1], Slots[operands[2]]);
                return true;
            default:
                return Note(step);
        }
    }

    private bool Note(Step step)
    {
        switch (step.Instruction.Detail)
        {
            case UnitNote:
                return Give(step, Slots[step.Operands[0]]);
            case SettingNote setting when Sizes is not null && Sizes.TryGetValue(setting.Member, out int size):
                return Give(step, Of(size));
            case TableNote { Items: { } items } when Budget.Spend(items.Length / 8):
                return Give(step, Add(new Store(Array.ConvertAll(items, Of))));
            case ResultNote result:
                Outputs[result.Output] = Routine.Values[step.Operands[0]].Type.IsNumber ? new Store([Slots[step.Operands[0]]]) : ArrayAt(step.Operands[0]) ?? new Store(null);
                return true;
            default:
                return Skip(step);
        }
    }

    private bool Arm(Step branch, Stretch arm)
    {
        bool isDone = Run(arm);
        for (int i = 0; i < arm.Yields.Length; i++)
        {
            Slots[branch.Results[i]] = Slots[arm.Yields[i]];
        }

        return isDone;
    }

    private bool Loop(Step loop)
    {
        var body = loop.Blocks[0];
        var carried = Array.ConvertAll(loop.Operands, slot => Slots[slot]);
        while (true)
        {
            for (int i = 0; i < carried.Length; i++)
            {
                Slots[body.Parameters[i]] = carried[i];
            }

            if (!Run(body, out var exit))
            {
                return false;
            }

            if (exit is not null)
            {
                for (int i = 0; i < loop.Results.Length; i++)
                {
                    Slots[loop.Results[i]] = Slots[exit.Operands[i + 1]];
                }

                return Exact(Slots[exit.Operands[0]]) is not null || Skip(loop);
            }

            for (int i = 0; i < carried.Length; i++)
            {
                carried[i] = Slots[body.Yields[i]];
            }
        }
    }

    private void Write(Store? array, int index, T value)
    {
        if (array is null)
        {
            ForgetArrays();
        }
        else if (array is { Items: { } items, Written: { } written } && Position(items, index) is { } at)
        {
            (items[at], written[at]) = (Overwrite(items[at], value), true);
        }
        else
        {
            array.Items = null;
        }
    }

    private void ForgetArrays() => _arrays.ForEach(array => array.Items = array.Written is null ? array.Items : null);

    private int? Position(T[] items, int slot) => Exact(Slots[slot]) is >= 0 and { } index && index < items.Length ? (int)index : null;

    // A slot holds an array as its place in the list.
    private Store? ArrayAt(int slot) => Exact(Slots[slot]) is { } number && number >= 0 && number < _arrays.Count ? _arrays[(int)number] : null;

    private T Add(Store array)
    {
        _arrays.Add(array);
        return Of(_arrays.Count - 1);
    }

    private bool Give(Step step, T value)
    {
        Slots[step.Results[0]] = value;
        return true;
    }

    /// <summary>An array, a table or an output.</summary>
    internal sealed class Store(T[]? items)
    {
        /// <summary>Null once they are unknown, which is for good.</summary>
        public T[]? Items { get; set; } = items;

        /// <summary>Which items of a local array may have been assigned.</summary>
        public bool[]? Written { get; init; }

        /// <summary>The slot that it was allocated in.</summary>
        public int Origin { get; init; } = -1;
    }
}
