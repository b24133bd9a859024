using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Hoists work out of loops that do not change it, and scalar work out of branches that depend on the points.</summary>
internal sealed class CodeMotion(UniformityAnalysis uniformity) : Rewriter
{
    // The depths of the innermost arms that vector work and scalar work may not leave.
    private int vectorHoistDepth;
    private int scalarHoistDepth;

    public static Function Run(Function main, Func<Instruction, bool> isSwept)
        => Rewrite(main, function => new CodeMotion(UniformityAnalysis.Of(function, isSwept)));

    protected override void Visit(Instruction instruction)
    {
        if (!instruction.IsTotal)
        {
            base.Visit(instruction);
            return;
        }

        using (Build.HoistTo(uniformity.IsVarying(instruction) ? vectorHoistDepth : scalarHoistDepth))
        {
            base.Visit(instruction);
        }
    }

    protected override Value[] CopyArm(Instruction branch, Block arm)
    {
        var outer = (vectorHoistDepth, scalarHoistDepth);
        vectorHoistDepth = Build.Depth;
        if (uniformity.Of(branch) == Uniformity.Invariant)
        {
            scalarHoistDepth = Build.Depth;
        }

        var yields = base.CopyArm(branch, arm);
        (vectorHoistDepth, scalarHoistDepth) = outer;
        return yields;
    }
}
