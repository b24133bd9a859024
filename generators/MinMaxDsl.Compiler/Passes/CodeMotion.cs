using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Lifts work out of loops that do not change it, and scalar work out of branches that lanes take.</summary>
internal sealed class CodeMotion(Spreads spreads) : Rewriter
{
    // The depths of the innermost arms that keep vector work and scalar work in.
    private int _vectorCeiling;
    private int _scalarCeiling;

    public static Function Lift(Function main, Func<Instruction, bool> isSwept) => Run(main, function => new CodeMotion(Spreads.Of(function, isSwept)));

    protected override void Visit(Instruction instruction)
    {
        int depth = !instruction.IsTotal ? int.MaxValue : spreads.Of(instruction) == Spread.Varying ? _vectorCeiling : _scalarCeiling;
        using (Build.HoistTo(depth))
        {
            base.Visit(instruction);
        }
    }

    protected override Value[] Arm(Instruction branch, Block arm)
    {
        var outer = (_vectorCeiling, _scalarCeiling);
        _vectorCeiling = Build.Depth;
        _scalarCeiling = spreads.Of(branch) == Spread.Invariant ? Build.Depth : _scalarCeiling;
        var yields = base.Arm(branch, arm);
        (_vectorCeiling, _scalarCeiling) = outer;
        return yields;
    }
}
