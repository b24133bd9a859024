using MinMaxDsl.Optimizers;
using static MinMaxDsl.Tests.Kernels.FormulaProgram;

namespace MinMaxDsl.Tests.Kernels;

/// <summary>CMA-ES stops when its population has gathered to a thousandth of the box, so that is the accuracy to expect.</summary>
public class CmaEsTests
{
    private const int Generations = 300;

    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void LearnsTheShapeOfARotatedEllipsoid(int seed)
    {
        // The condition number is 1e6. Without adapting its covariance, it would gather on the ridge, far from the minimum.
        const int N = 6;
        var rotation = Dense.Normal(N, N, new(seed)).QR().Q;
        double Ellipsoid(double[] x)
        {
            var y = rotation * MathNet.Numerics.LinearAlgebra.CreateVector.Dense(x).Subtract(1);
            return y.Select((value, j) => Math.Pow(1e6, j / (N - 1.0)) * value * value).Sum();
        }

        var program = new FormulaProgram(Box(N, -5, 5), [Ellipsoid]);
        Dense.AssertClose(Enumerable.Repeat(1.0, N), Minimize(program, start: -3, population: 60, seed), 0.05);
        Assert.InRange(program.Evaluations, 1, 60 * Generations / 2);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void FollowsRosenbrocksValley(int seed)
    {
        static double Rosenbrock(double[] x) => x.Zip(x[1..], (a, b) => (100 * Math.Pow(b - (a * a), 2)) + Math.Pow(1 - a, 2)).Sum();

        var program = new FormulaProgram(Box(3, -2, 2), [Rosenbrock]);
        Dense.AssertClose([1, 1, 1], Minimize(program, start: -1, population: 60, seed), 0.05);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ALargePopulationSeesThroughRastriginsRipples(int seed)
    {
        var program = new FormulaProgram(Box(4, -4, 6), [x => x.Sum(value => (value * value) + 10 - (10 * double.CosPi(2 * value)))]);
        Dense.AssertClose([0, 0, 0, 0], Minimize(program, start: 3, population: 400, seed), 0.05);
    }

    [Fact]
    public void ReachesACornerOfTheBoxAndAConstraint()
    {
        var program = new FormulaProgram(Box(3, 0, 1), [x => x[0] - x[1] + x[2]], x => 0.4 - x[2]);
        Dense.AssertClose([0, 1, 0.4], Minimize(program, start: 0.5, population: 40, seed: 1), 0.01);
    }

    private static double[] Minimize(FormulaProgram program, double start, int population, int seed)
    {
        var first = program.At([.. Enumerable.Repeat(start, program.Space.Dimension)]);
        return program.ValuesOf(new CmaEs(program, population, new(seed)).Run(first, sigma: 0.25, Generations));
    }
}
