using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Turns a function of one point into a function of a batch: a prelude, and then a sweep over vectors of points.</summary>
internal static class Vectoriser
{
    /// <param name="main">The function of one point.</param>
    /// <param name="isSwept">Picks the inputs that differ between points.</param>
    /// <param name="fastMath">Whether results may change by rounding.</param>
    public static Function Vectorise(Function main, Func<Instruction, bool> isSwept, bool fastMath)
    {
        bool callsForeignCode = main.ReachableInstructions().Any(instruction => instruction.Snippet?.Purity == Purity.Unknown);
        main = Powers.Reduce(main, fastMath);
        main = fastMath ? Reciprocals.Share(CodeMotion.Lift(main, isSwept), isSwept) : main;
        main = Rewriter.RemoveDeadCode(CodeMotion.Lift(main, isSwept));

        var division = new Division(Spreads.Of(main, isSwept));
        var build = new Builder();
        var prelude = new Prelude(division, build);
        prelude.Visit(main.Body);

        var sweep = new Predication(division, build);
        foreach (var local in division.Swept.Given.Where(value => !division.IsTaped(value)))
        {
            sweep.Bind(local, prelude.Map(local));
        }

        var body = build.Nested(() =>
        {
            // Padding repeats a real point, which is harmless unless it costs a call.
            if (callsForeignCode)
            {
                sweep.Mask = build.Add(new Instruction(Op.Occupied, null), IrType.Boolean)[0];
                (sweep.Mask.Name, sweep.Mask.IsVarying) = ("occupied", true);
            }

            sweep.Visit(main.Body);
            return [];
        });
        build.Add(new Instruction(Op.Sweep, null) { Blocks = [body] });
        var simplified = LoopChecks.Simplify(IntegerRanges.Use(new Function(main.Name, build.Current)));
        return Rewriter.RemoveDeadCode(Fusion.Fuse(Rewriter.RemoveDeadCode(simplified), isSwept, fastMath));
    }
}
