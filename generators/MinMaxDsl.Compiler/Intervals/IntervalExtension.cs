using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>Turns a function of one point into a function of a box.</summary>
internal static class IntervalExtension
{
    /// <summary>Every value that depends on an input varies in the result, and is then a range.</summary>
    public static Function Of(Function main)
    {
        main = Contraction.Run(main);
        main = Narrowing.Run(main);
        main = Rewriter.RemoveDeadCode(main);

        // A box may take both arms of a branch, as the lanes of a vector may.
        var build = new Builder();
        var split = new StageSplit(UniformityAnalysis.OfAllInputs(main), hasPrelude: false);
        new Predication(split, build).Visit(main.Body);
        return Rewriter.RemoveDeadCode(new Function(main.Name, build.Current));
    }
}
