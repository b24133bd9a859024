using MinMaxDsl.Optimizers;
using static MinMaxDsl.Tests.Kernels.FormulaProgram;

namespace MinMaxDsl.Tests.Kernels;

public class MultistartTests
{
    [Fact]
    public void FindsEachOfHimmelblausFourMinima()
    {
        static double Himmelblau(double[] x) => Math.Pow((x[0] * x[0]) + x[1] - 11, 2) + Math.Pow(x[0] + (x[1] * x[1]) - 7, 2);

        var program = new FormulaProgram(Box(2, -5, 5), [Himmelblau]);
        var minima = new Multistart(program, new(Samples: 512, LocalStarts: 8, ScanPoints: 0, DeGenerations: 0), new(1)).Run([]);
        var found = minima.Where(minimum => minimum.Score.Objective < 1e-8).Select(program.ValuesOf).OrderBy(x => x[0]);
        Dense.AssertClose([-3.779310, -3.283186, -2.805118, 3.131312, 3, 2, 3.584428, -1.848126], found.SelectMany(x => x), 1e-4);
    }

    [Fact]
    public void EnumeratesASmallDiscreteSpace()
    {
        // A needle, which nothing but enumeration finds.
        var digit = new Domain([(0, 9)], isInteger: true);
        var program = new FormulaProgram([digit, digit, digit], [x => x is [7, 0, 4] ? -1 : x.Sum()]);
        var minima = new Multistart(program, new(Samples: 700, LocalStarts: 2, ScanPoints: 0, DeGenerations: 0), new(1)).Run([]);
        Assert.Equal([7, 0, 4], program.ValuesOf(minima[0]));
        Assert.Equal(1000, program.Evaluations);
    }
}
