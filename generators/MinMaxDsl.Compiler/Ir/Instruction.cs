using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>One step of a function.</summary>
/// <param name="op">What it does.</param>
/// <param name="detail">Its primitive, snippet, callee or side.</param>
/// <param name="operands">What it does it to.</param>
internal sealed class Instruction(Op op, object? detail, params Value[] operands)
{
    public Op Op { get; } = op;

    public object? Detail { get; } = detail;

    public Value[] Operands { get; set; } = operands;

    public Value[] Results { get; set; } = [];

    public Block[] Blocks { get; init; } = [];

    /// <summary>In vectorised code, the lanes that it applies to; null for all.</summary>
    public Value? Mask { get; init; }

    /// <summary>The number under which lowering keeps its source.</summary>
    public int Site { get; set; }

    public Primitive? Primitive => Detail as Primitive;

    public Snippet? Snippet => Detail as Snippet;

    public Function? Callee => Detail as Function;

    public Side? Side => Detail as Side?;

    public Value Result => Results[0];

    /// <summary>Its operands and its mask.</summary>
    public Value[] Uses => Mask is null ? Operands : [.. Operands, Mask];

    /// <summary>Whether it may run anywhere that its operands are known.</summary>
    public bool IsTotal => Op switch
    {
        Op.Apply or Op.Input => true,
        Op.Load => Operands[0].Type.Sort == Sort.Table,
        _ => Snippet?.Purity == Purity.Total,
    };

    /// <summary>Whether it must stay even if nothing reads its results. What its blocks hold does not count.</summary>
    public bool HasEffect => Op switch
    {
        Op.Output or Op.Store or Op.Check or Op.Record or Op.Replay => true,
        Op.Code => !IsTotal,
        _ => Callee?.HasEffect ?? false,
    };

    /// <summary>Roughly its time, in vector additions. A loop's block counts once.</summary>
    public int Cost => Op switch
    {
        Op.Apply => Primitive!.Cost,
        Op.Code => IsTotal ? 1 : 20,
        Op.Call => 50,
        _ => 1 + Blocks.Sum(block => block.Cost),
    };
}
