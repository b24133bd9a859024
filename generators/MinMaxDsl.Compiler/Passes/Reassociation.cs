using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>
/// For <c>[FastMath]</c>: multiplies by a reciprocal wherever one division can then serve for several, and merges factors that a loop
/// does not change.
/// </summary>
internal sealed class Reassociation(UniformityAnalysis uniformity) : Rewriter
{
    private readonly ILookup<Value, Instruction> divisionsByDivisor = uniformity.Function.Body.Descendants()
        .Where(instruction => instruction.Primitive == Arithmetic.Divide)
        .ToLookup(division => division.Operands[1]);

    private readonly UseCounts uses = new(uniformity.Function);

    // Each product of a value and a factor of lower rank, as those two.
    private readonly Dictionary<Value, (Value Multiplicand, Value Factor)> products = [];

    /// <summary>The lower a value's rank, the less often it has to be computed.</summary>
    private enum Rank
    {
        Scalar,
        LoopInvariantVector,
        Vector,
    }

    public static Function Run(Function main, Func<Instruction, bool> isSwept)
        => Rewrite(main, function => new Reassociation(UniformityAnalysis.Of(function, isSwept)));

    protected override void Visit(Instruction instruction)
    {
        bool divides = instruction.Primitive == Arithmetic.Divide;
        if (!(divides || instruction.Primitive == Arithmetic.Multiply) || !uniformity.IsVarying(instruction))
        {
            base.Visit(instruction);
            return;
        }

        var left = instruction.Operands[0];
        var right = instruction.Operands[1];
        if (!divides && RankOf(left) < RankOf(right))
        {
            (left, right) = (right, left);
        }

        bool isHoistable = RankOf(right) < RankOf(left);
        bool sharesDivisor = divides && divisionsByDivisor[right].Skip(1).Any();
        if (!isHoistable && !sharesDivisor)
        {
            base.Visit(instruction);
            return;
        }

        var multiplicand = Map(left);
        var factor = divides ? Build.Apply(Arithmetic.Divide, Value.Of(1.0), Map(right)) : Map(right);
        if (isHoistable)
        {
            // (x a) b becomes x (a b).
            if (uses.IsUsedOnceNearby(left) && products.TryGetValue(left, out var inner))
            {
                multiplicand = inner.Multiplicand;
                factor = Build.Apply(Arithmetic.Multiply, inner.Factor, factor);
            }

            products[instruction.Result] = (multiplicand, factor);
        }

        Bind(instruction.Result, Build.Apply(Arithmetic.Multiply, multiplicand, factor));
    }

    private Rank RankOf(Value value)
    {
        if (!uniformity.IsVarying(value))
        {
            return Rank.Scalar;
        }

        int? loopDepth = Loop?.Blocks[0].Parameters.FirstOrDefault()?.Depth;
        return value.Depth < loopDepth ? Rank.LoopInvariantVector : Rank.Vector;
    }
}
