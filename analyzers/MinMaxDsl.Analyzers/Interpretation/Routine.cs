using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>A lowered method, laid out so that running it needs no look-ups.</summary>
internal sealed class Routine
{
    private readonly Dictionary<Value, int> slots = [];
    private readonly IReadOnlyList<IOperation> sites;

    public Routine(AnalysedMethod method)
    {
        sites = method.Sites;
        LengthSettings = method.LengthSettings;
        Body = LayOut(method.Body);
    }

    public SlotBlock Body { get; }

    /// <summary>The settings that the lengths of its vectors come from.</summary>
    public IReadOnlyList<SettingNote> LengthSettings { get; }

    /// <summary>What each slot holds.</summary>
    public List<Value> Values { get; } = [];

    public List<Step> Steps { get; } = [];

    // The check of an index gets the index and the length as further operands.
    private static Value[] OperandsOf(Instruction instruction)
        => instruction is { Op: Op.Check, Operands: [var test] } && test.Primitive == Integers.InRange
            ? [test, .. test.Source!.Operands]
            : instruction.Operands;

    private SlotBlock LayOut(Block block) => new(SlotsOf(block.Parameters), [.. block.Instructions.Select(LayOut)], SlotsOf(block.Yields));

    private Step LayOut(Instruction instruction)
    {
        int[] operands = SlotsOf(OperandsOf(instruction));
        int[] results = SlotsOf(instruction.Results);
        SlotBlock[] blocks = Array.ConvertAll(instruction.Blocks, LayOut);
        var step = new Step(instruction, sites[instruction.Site], operands, results, blocks);
        Steps.Add(step);
        return step;
    }

    private int[] SlotsOf(Value[] values) => Array.ConvertAll(values, value => SlotOf(value.Resolved));

    private int SlotOf(Value value)
    {
        if (!slots.TryGetValue(value, out int slot))
        {
            slot = Values.Count;
            slots[value] = slot;
            Values.Add(value);
        }

        return slot;
    }
}
