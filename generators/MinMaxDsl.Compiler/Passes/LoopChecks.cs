using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>In vectorised code, does the vector work of a loop's checks once before it, where the loop does not change that work.</summary>
internal sealed class LoopChecks : Rewriter
{
    private static readonly Primitive InRangeAgain = new("in range again", IrType.Boolean, Integers.InRange.Scalar, Integers.InRange.Vector, Integers.InRange.Evaluate);

    private int _outside = -1;

    public static Function Simplify(Function main) => Run(main, _ => new LoopChecks());

    protected override void VisitLoop(Instruction loop)
    {
        int outer = _outside;
        _outside = Build.Depth;
        base.VisitLoop(loop);
        _outside = outer;
    }

    protected override void Visit(Instruction instruction)
    {
        var (condition, mask) = instruction.Op == Op.Check ? (Map(instruction.Operands[0]), MaskOf(instruction) ?? Value.True) : (Value.True, Value.True);
        if (condition.IsVarying && Math.Max(condition.Depth, mask.Depth) <= _outside)
        {
            Build.Check(Lifted(() => Build.Not(Build.Apply(Arithmetic.Any, Build.And(mask, Build.Not(condition))))));
        }
        else if (condition.Primitive == Integers.InRange && condition.Source!.Operands is [{ IsVarying: false } index, { IsVarying: true } length] && length.Depth <= _outside)
        {
            // An index within the shortest lane's length needs no look at the lanes.
            var isSafe = Build.Apply(Integers.InRange, index, Lifted(() => Build.Apply(Integers.Shortest, length)));
            Build.If(Build.Not(isSafe), Build.Nested(() => CheckLanes(index, length, MaskOf(instruction))), Build.Nested(() => []));
        }
        else
        {
            base.Visit(instruction);
        }
    }

    private Value[] CheckLanes(Value index, Value length, Value? mask)
    {
        // Another primitive, or the builder would reuse the comparison that stands outside the branch.
        Build.Check(Build.Apply(InRangeAgain, index, length), mask);
        return [];
    }

    private Value Lifted(Func<Value> compute)
    {
        using (Build.HoistTo(_outside))
        {
            return compute();
        }
    }
}
