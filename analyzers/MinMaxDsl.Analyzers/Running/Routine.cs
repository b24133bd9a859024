using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>An instruction whose values are numbered slots.</summary>
internal sealed class Step(Instruction instruction, IOperation site, int[] operands, int[] results, Stretch[] blocks)
{
    public Instruction Instruction { get; } = instruction;

    public Op Op { get; } = instruction.Op;

    public Primitive? Primitive { get; } = instruction.Primitive;

    public IOperation Site { get; } = site;

    public int[] Operands { get; } = operands;

    public int[] Results { get; } = results;

    public Stretch[] Blocks { get; } = blocks;

    /// <summary>How it can fail, if it can.</summary>
    public Hazard? Hazard { get; } = Hazard.Of(instruction, site);

    /// <summary>Itself and the steps in its blocks.</summary>
    public Step[] Reach => field ??= [this, .. Blocks.SelectMany(block => block.Steps).SelectMany(step => step.Reach)];

    public bool MayStore { get; } = instruction.Op == Op.Store || instruction.Detail is OpaqueNote || blocks.Any(block => block.Steps.Any(step => step.MayStore));
}

/// <summary>A block whose values are numbered slots.</summary>
internal sealed record Stretch(int[] Parameters, Step[] Steps, int[] Yields);

/// <summary>A lowered method, laid out so that running it needs no look-ups.</summary>
internal sealed class Routine
{
    private readonly Dictionary<Value, int> _slots = [];
    private readonly IReadOnlyList<IOperation> _sites;

    public Routine(AnalysedMethod method)
    {
        (_sites, Sizes) = (method.Sites, method.Sizes);
        Body = Lay(method.Body);
    }

    public Stretch Body { get; }

    public IReadOnlyList<SettingNote> Sizes { get; }

    /// <summary>What each slot holds.</summary>
    public List<Value> Values { get; } = [];

    public List<Step> Steps { get; } = [];

    private Stretch Lay(Block block) => new(Slots(block.Parameters), [.. block.Instructions.Select(Lay)], Slots(block.Yields));

    // The check of an index gets the index and the length as further operands.
    private Step Lay(Instruction instruction)
    {
        Value[] operands = instruction is { Op: Op.Check, Operands: [var test] } && test.Primitive == Integers.InRange ? [test, .. test.Source!.Operands] : instruction.Operands;
        var step = new Step(instruction, _sites[instruction.Site], Slots(operands), Slots(instruction.Results), Array.ConvertAll(instruction.Blocks, Lay));
        Steps.Add(step);
        return step;
    }

    private int[] Slots(Value[] values) => Array.ConvertAll(values, value =>
    {
        if (!_slots.TryGetValue(value.Resolved, out int slot))
        {
            _slots[value.Resolved] = slot = Values.Count;
            Values.Add(value.Resolved);
        }

        return slot;
    });
}
