using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>In vectorised code, does the vector work of a loop's checks once before it, where the loop does not change that work.</summary>
internal sealed class CheckHoisting : Rewriter
{
    // A primitive of its own, or value numbering would reuse the comparison that stands outside the branch.
    private static readonly Primitive InRangeAgain
        = new("in range again", IrType.Boolean, Integers.InRange.Scalar, Integers.InRange.Vector, Integers.InRange.Evaluate);

    // The depth of the block around the innermost loop; -1 outside all loops.
    private int preheaderDepth = -1;

    public static Function Run(Function main) => Rewrite(main, _ => new CheckHoisting());

    protected override void VisitLoop(Instruction loop)
    {
        int outer = preheaderDepth;
        preheaderDepth = Build.Depth;
        base.VisitLoop(loop);
        preheaderDepth = outer;
    }

    protected override void Visit(Instruction instruction)
    {
        if (instruction.Op != Op.Check)
        {
            base.Visit(instruction);
            return;
        }

        var condition = Map(instruction.Operands[0]);
        var mask = MaskOf(instruction);
        if (condition.IsVarying && IsLoopInvariant(condition) && IsLoopInvariant(mask ?? Value.True))
        {
            CheckInvariant(condition, mask ?? Value.True);
        }
        else if (condition.Primitive == Integers.InRange
            && condition.Source!.Operands is [{ IsVarying: false } index, { IsVarying: true } length]
            && IsLoopInvariant(length))
        {
            CheckUniformIndex(index, length, mask);
        }
        else
        {
            base.Visit(instruction);
        }
    }

    private bool IsLoopInvariant(Value value) => value.Depth <= preheaderDepth;

    private void CheckInvariant(Value condition, Value mask)
    {
        Value allPass;
        using (Build.HoistTo(preheaderDepth))
        {
            var failingLanes = Build.And(mask, Build.Not(condition));
            allPass = Build.Not(Build.Apply(Arithmetic.Any, failingLanes));
        }

        Build.Check(allPass);
    }

    // An index within the shortest lane's length needs no look at the lanes.
    private void CheckUniformIndex(Value index, Value length, Value? mask)
    {
        Value shortest;
        using (Build.HoistTo(preheaderDepth))
        {
            shortest = Build.Apply(Integers.Shortest, length);
        }

        var mayFail = Build.Not(Build.Apply(Integers.InRange, index, shortest));
        var checkLanes = Build.Nested(() =>
        {
            Build.Check(Build.Apply(InRangeAgain, index, length), mask);
            return [];
        });
        Build.If(mayFail, checkLanes, Build.Nested(() => []));
    }
}
