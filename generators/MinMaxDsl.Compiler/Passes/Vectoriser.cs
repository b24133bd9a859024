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
        // Padding repeats a real point, which is harmless unless it costs a call.
        bool masksPadding = main.ReachableInstructions().Any(instruction => instruction.IsUnknownCode);

        main = StrengthReduction.Run(main, fastMath);
        if (fastMath)
        {
            main = CodeMotion.Run(main, isSwept);
            main = Reassociation.Run(main, isSwept);
        }

        main = CodeMotion.Run(main, isSwept);
        main = Rewriter.RemoveDeadCode(main);

        main = SplitIntoStages(main, isSwept, masksPadding);

        main = IntegerRanges.Run(main);
        main = CheckHoisting.Run(main);
        main = Rewriter.RemoveDeadCode(main);
        main = InstructionSelection.Run(main, isSwept, fastMath);
        return Rewriter.RemoveDeadCode(main);
    }

    private static Function SplitIntoStages(Function main, Func<Instruction, bool> isSwept, bool masksPadding)
    {
        var split = new StageSplit(UniformityAnalysis.Of(main, isSwept));
        var build = new Builder();
        var prelude = new PreludeExtraction(split, build);
        prelude.Visit(main.Body);

        var sweep = new Predication(split, build);
        foreach (var local in split.Sweep.LiveIn.Where(value => !split.IsTaped(value)))
        {
            sweep.Bind(local, prelude.Map(local));
        }

        var body = build.Nested(() =>
        {
            if (masksPadding)
            {
                sweep.MaskPadding();
            }

            sweep.Visit(main.Body);
            return [];
        });
        build.Add(new Instruction(Op.Sweep, null) { Blocks = [body] });
        return new Function(main.Name, build.Current);
    }
}
