using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>For <c>[FastMath]</c>: multiplies by a reciprocal wherever one division can then serve for several, and merges factors that a loop does not change.</summary>
internal sealed class Reciprocals(Spreads spreads) : Rewriter
{
    private readonly ILookup<Value, Instruction> _divisions
        = spreads.Function.Body.Descendants().Where(instruction => instruction.Primitive == Arithmetic.Divide).ToLookup(division => division.Operands[1]);

    private readonly UseCounts _uses = new(spreads.Function);

    // Each product of a changing value and a steady factor, as those two.
    private readonly Dictionary<Value, (Value Changing, Value Factor)> _scaled = [];

    public static Function Share(Function main, Func<Instruction, bool> isSwept) => Run(main, function => new Reciprocals(Spreads.Of(function, isSwept)));

    protected override void Visit(Instruction instruction)
    {
        bool divides = instruction.Primitive == Arithmetic.Divide;
        if (!(divides || instruction.Primitive == Arithmetic.Multiply) || spreads.Of(instruction) != Spread.Varying)
        {
            base.Visit(instruction);
            return;
        }

        var (left, right) = (instruction.Operands[0], instruction.Operands[1]);
        (left, right) = !divides && Steadiness(left) > Steadiness(right) ? (right, left) : (left, right);
        bool isSteady = Steadiness(right) > Steadiness(left);
        if (!isSteady && !(divides && _divisions[right].Skip(1).Any()))
        {
            base.Visit(instruction);
            return;
        }

        var (changing, factor) = (Map(left), divides ? Build.Apply(Arithmetic.Divide, Value.Of(1.0), Map(right)) : Map(right));
        if (isSteady && _uses.IsUsedOnceNearby(left) && _scaled.TryGetValue(left, out var earlier))
        {
            (changing, factor) = (earlier.Changing, Build.Apply(Arithmetic.Multiply, earlier.Factor, factor));
        }

        if (isSteady)
        {
            _scaled[instruction.Result] = (changing, factor);
        }

        Bind(instruction.Result, Build.Apply(Arithmetic.Multiply, changing, factor));
    }

    // 2 for a scalar, 1 for a vector that the current loop does not change, and otherwise 0.
    private int Steadiness(Value value) => spreads.Of(value) != Spread.Varying ? 2 : value.Depth < Loop?.Blocks[0].Parameters.FirstOrDefault()?.Depth ? 1 : 0;
}
