using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>One step of a function.</summary>
/// <param name="op">What it does.</param>
/// <param name="detail">Its primitive, snippet, callee or side.</param>
/// <param name="operands">What it does it to.</param>
internal sealed class Instruction(Op op, object? detail, params Value[] operands)
{
    // Empirical, in vector additions.
    private const int SnippetCost = 20;
    private const int CallCost = 50;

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

    /// <summary>The conditions that steer a branch, or that end a loop.</summary>
    public IEnumerable<Value> Conditions => Op == Op.If ? [Operands[0]] : Blocks[0].Exits.Select(exit => exit.Operands[0]);

    /// <summary>Whether it runs code of which nothing is known, and which may therefore have side effects.</summary>
    public bool IsUnknownCode => Snippet?.Purity == Purity.Unknown;

    /// <summary>Whether it may run anywhere that its operands are known.</summary>
    public bool IsTotal => Op switch
    {
        Op.Apply or Op.Input => true,
        Op.Load => Operands[0].Type.Kind == IrTypeKind.Table,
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
        Op.Code => IsTotal ? 1 : SnippetCost,
        Op.Call => CallCost,
        _ => 1 + Blocks.Sum(block => block.Cost),
    };

    /// <summary>The values that flow into a result of a branch or a loop, or into a loop's parameter, as into a phi node.</summary>
    public IEnumerable<Value> Incoming(Value value)
    {
        if (Blocks.Length == 0)
        {
            return [];
        }

        int result = Array.IndexOf(Results, value);
        if (Op == Op.If)
        {
            return Blocks.Select(arm => arm.Yields[result]);
        }

        var body = Blocks[0];
        if (result >= 0)
        {
            return body.Exits.Select(exit => exit.Operands[result + 1]);
        }

        int parameter = body.IndexOfParameter(value);
        return [Operands[parameter], body.Yields[parameter]];
    }
}
