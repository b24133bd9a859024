using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>A block whose values are numbered slots.</summary>
internal sealed record SlotBlock(int[] Parameters, Step[] Steps, int[] Yields);

/// <summary>An instruction whose values are numbered slots.</summary>
internal sealed class Step(Instruction instruction, IOperation site, int[] operands, int[] results, SlotBlock[] blocks)
{
    public Instruction Instruction { get; } = instruction;

    public Op Op { get; } = instruction.Op;

    public Primitive? Primitive { get; } = instruction.Primitive;

    public IOperation Site { get; } = site;

    public int[] Operands { get; } = operands;

    public int[] Results { get; } = results;

    public SlotBlock[] Blocks { get; } = blocks;

    /// <summary>How it can fail, if it can.</summary>
    public Hazard? Hazard { get; } = Hazard.Of(instruction, site);

    public bool MayStore { get; }
        = instruction.Op == Op.Store || instruction.Detail is OpaqueNote || blocks.Any(block => block.Steps.Any(step => step.MayStore));

    public Step[] SelfAndDescendants
        => field ??= [this, .. Blocks.SelectMany(block => block.Steps).SelectMany(step => step.SelfAndDescendants)];

    public Location Location => Site.Syntax.GetLocation();

    /// <summary>What messages call its primitive: the method that the user wrote, if there is one.</summary>
    public string FunctionName => (Site as IInvocationOperation)?.TargetMethod.Brief() ?? Primitive!.Name;
}
