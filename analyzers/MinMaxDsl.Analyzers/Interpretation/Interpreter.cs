using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>Abstract interpretation of a routine. It follows what is decided, and forgets what the rest may change.</summary>
/// <typeparam name="T">What is known of one value.</typeparam>
internal abstract class Interpreter<T>
    where T : struct
{
    // Empirical: the longest array that is followed, and how many of its items cost one step to fill.
    private const int MaxArrayLength = 1 << 14;
    private const int ItemsPerStep = 8;

    // A slot holds an array as its index in this list.
    private readonly List<ArrayState<T>> arrays = [];

    protected Interpreter(Routine routine, StepBudget budget, T unknown, Func<Value, T> initialValue)
    {
        Routine = routine;
        Budget = budget;
        Unknown = unknown;
        Slots = [.. routine.Values.Select(initialValue)];
    }

    /// <summary>The values to assume for settings; any other setting is unknown.</summary>
    public IReadOnlyDictionary<ISymbol, int>? Lengths { get; set; }

    /// <summary>What the last run gave for each output that it reached, by its index in the model.</summary>
    public Dictionary<int, ArrayState<T>> Outputs { get; } = [];

    protected Routine Routine { get; }

    protected StepBudget Budget { get; }

    protected T Unknown { get; }

    protected T[] Slots { get; }

    protected abstract T FromNumber(double number);

    /// <summary>The one number that a value can be, if it is known.</summary>
    protected abstract double? AsNumber(T value);

    protected abstract T Apply(Step step);

    protected abstract T Input(T place);

    /// <returns>Whether the run may go on.</returns>
    protected abstract bool Check(Step step);

    protected virtual bool RunUndecidedBranch(Step branch) => Skip(branch);

    protected virtual T Overwrite(T old, T value) => value;

    protected virtual T LoadAtUnknownIndex(T[] items, T index) => Unknown;

    /// <summary>Forgets all that a step may change, in place of running it.</summary>
    protected virtual bool Skip(Step step)
    {
        foreach (int result in step.Results)
        {
            Slots[result] = Unknown;
        }

        if (step.MayStore && Budget.Spend(step.SelfAndDescendants.Length))
        {
            Array.ForEach(step.SelfAndDescendants, ForgetStoresOf);
        }

        return !Budget.IsSpent;
    }

    protected void RunRoutine()
    {
        arrays.Clear();
        Outputs.Clear();
        RunBlock(Routine.Body);
    }

    /// <returns>Whether it ran to its end.</returns>
    protected bool RunBlock(SlotBlock block) => RunBlock(block, out _);

    /// <summary>The number in a slot, if it is known.</summary>
    protected double? NumberAt(int slot) => AsNumber(Slots[slot]);

    private bool RunBlock(SlotBlock block, out Step? exit)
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
            else if (step.Op == Op.Exit && NumberAt(step.Operands[0]) != 0)
            {
                exit = step;
                return true;
            }
            else if (!RunStep(step))
            {
                return false;
            }
        }

        return true;
    }

    private bool RunStep(Step step) => step.Op switch
    {
        Op.Check => Check(step),
        Op.Loop => RunLoop(step),
        Op.If => RunBranch(step),
        Op.Input => SetResult(step, Input(Slots[step.Operands[0]])),
        Op.Allocate => SetResult(step, Allocate(step)),
        Op.Load => SetResult(step, Load(step.Operands[0], step.Operands[1])),
        Op.Store => RunStore(step),
        _ => RunNote(step),
    };

    private bool RunNote(Step step)
    {
        switch (step.Instruction.Detail)
        {
            case UnitNote:
                return SetResult(step, Slots[step.Operands[0]]);
            case SettingNote setting when Lengths is not null && Lengths.TryGetValue(setting.Member, out int length):
                return SetResult(step, FromNumber(length));
            case TableNote { Items: { } items } when Budget.Spend(items.Length / ItemsPerStep):
                return SetResult(step, Register(new(Array.ConvertAll(items, FromNumber))));
            case ResultNote result:
                int slot = step.Operands[0];
                Outputs[result.Output] = Routine.Values[slot].Type.IsNumber ? new([Slots[slot]]) : ArrayAt(slot) ?? new(null);
                return true;
            default:
                return Skip(step);
        }
    }

    private bool RunBranch(Step branch)
    {
        if (NumberAt(branch.Operands[0]) is not { } condition)
        {
            return RunUndecidedBranch(branch);
        }

        var arm = branch.Blocks[condition != 0 ? 0 : 1];
        bool hasFinished = RunBlock(arm);
        for (int i = 0; i < arm.Yields.Length; i++)
        {
            Slots[branch.Results[i]] = Slots[arm.Yields[i]];
        }

        return hasFinished;
    }

    private bool RunLoop(Step loop)
    {
        var body = loop.Blocks[0];
        var carried = Array.ConvertAll(loop.Operands, slot => Slots[slot]);
        while (true)
        {
            for (int i = 0; i < carried.Length; i++)
            {
                Slots[body.Parameters[i]] = carried[i];
            }

            if (!RunBlock(body, out var exit))
            {
                return false;
            }

            if (exit is not null)
            {
                return LeaveLoop(loop, exit);
            }

            for (int i = 0; i < carried.Length; i++)
            {
                carried[i] = Slots[body.Yields[i]];
            }
        }
    }

    private bool LeaveLoop(Step loop, Step exit)
    {
        for (int i = 0; i < loop.Results.Length; i++)
        {
            Slots[loop.Results[i]] = Slots[exit.Operands[i + 1]];
        }

        bool isDecided = NumberAt(exit.Operands[0]) is not null;
        return isDecided || Skip(loop);
    }

    private T Allocate(Step step)
    {
        if (NumberAt(step.Operands[0]) is >= 0 and <= MaxArrayLength and { } length && Budget.Spend((int)length / ItemsPerStep))
        {
            var zeros = Enumerable.Repeat(FromNumber(0), (int)length).ToArray();
            return Register(new(zeros) { Origin = step.Results[0], Written = new bool[zeros.Length] });
        }

        return Register(new(null) { Origin = step.Results[0] });
    }

    private T Load(int arraySlot, int indexSlot)
    {
        if (ArrayAt(arraySlot)?.Items is not { } items)
        {
            return Unknown;
        }

        return IndexAt(indexSlot, items.Length) is { } index ? items[index] : LoadAtUnknownIndex(items, Slots[indexSlot]);
    }

    private bool RunStore(Step step)
    {
        var array = ArrayAt(step.Operands[0]);
        if (array is null)
        {
            ForgetLocalArrays();
        }
        else if (array is { Items: { } items, Written: { } written } && IndexAt(step.Operands[1], items.Length) is { } index)
        {
            items[index] = Overwrite(items[index], Slots[step.Operands[2]]);
            written[index] = true;
        }
        else
        {
            array.Forget();
        }

        return true;
    }

    private void ForgetStoresOf(Step step)
    {
        bool isStore = step.Op == Op.Store;
        bool mayAlias = isStore && Routine.Values[step.Operands[0]].Source?.Op != Op.Allocate;
        if (step.Instruction.Detail is OpaqueNote || mayAlias)
        {
            ForgetLocalArrays();
        }
        else if (isStore && ArrayAt(step.Operands[0]) is { } array && array.Origin == step.Operands[0])
        {
            array.Forget();
        }
    }

    private void ForgetLocalArrays()
    {
        foreach (var array in arrays.Where(array => array.Written is not null))
        {
            array.Forget();
        }
    }

    /// <summary>The number in a slot, if it is known and lies within a length.</summary>
    private int? IndexAt(int slot, int length) => NumberAt(slot) is { } index && index >= 0 && index < length ? (int)index : null;

    private ArrayState<T>? ArrayAt(int slot) => IndexAt(slot, arrays.Count) is { } index ? arrays[index] : null;

    private T Register(ArrayState<T> array)
    {
        arrays.Add(array);
        return FromNumber(arrays.Count - 1);
    }

    /// <returns>True, as the run goes on.</returns>
    private bool SetResult(Step step, T value)
    {
        Slots[step.Results[0]] = value;
        return true;
    }
}
