using MinMaxDsl.Optimizers;
using static MinMaxDsl.Tests.Kernels.FormulaProgram;

namespace MinMaxDsl.Tests.Kernels;

/// <summary>One local search on textbook problems. The limits on evaluations show that it converges as fast as SQP should.</summary>
public class SqpTests
{
    [Fact]
    public void FollowsRosenbrocksValley()
    {
        var program = new FormulaProgram(Box(2, -2, 2), [x => (100 * Square(x[1] - Square(x[0]))) + Square(1 - x[0])]);
        AssertMinimum(program, start: [-1.2, 1], minimizer: [1, 1], minimum: 0, maxEvaluations: 300);
    }

    [Fact]
    public void SolvesHockSchittkowski71()
    {
        var program = new FormulaProgram(
            Box(4, 1, 5),
            [x => (x[0] * x[3] * (x[0] + x[1] + x[2])) + x[2]],
            x => 25 - (x[0] * x[1] * x[2] * x[3]),
            x => x.Sum(Square) - 40,
            x => 40 - x.Sum(Square));
        AssertMinimum(program, start: [1, 5, 5, 1], minimizer: [1, 4.7429996, 3.82115, 1.3794083], 17.0140173, maxEvaluations: 200);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void SolvesRosenSuzukiFromInsideAndOutside(double start)
    {
        var program = new FormulaProgram(
            Box(4, -5, 5),
            [x => x.Sum(Square) + Square(x[2]) - (5 * x[0]) - (5 * x[1]) - (21 * x[2]) + (7 * x[3])],
            x => x.Sum(Square) + x[0] - x[1] + x[2] - x[3] - 8,
            x => x.Sum(Square) + Square(x[1]) + Square(x[3]) - x[0] - x[3] - 10,
            x => (2 * Square(x[0])) + Square(x[1]) + Square(x[2]) + (2 * x[0]) - x[1] - x[3] - 5);
        AssertMinimum(program, [start, start, start, start], minimizer: [0, 1, 2, -1], minimum: -44, maxEvaluations: 200);
    }

    [Fact]
    public void FollowsACurvedConstraintDespiteTheMaratosEffect()
    {
        var program = new FormulaProgram(Box(2, -2, 2), [x => (2 * (x.Sum(Square) - 1)) - x[0]], x => 1 - x.Sum(Square));
        AssertMinimum(program, start: [0, 1], minimizer: [1, 0], minimum: -1, maxEvaluations: 100);
    }

    [Fact]
    public void ReachesTheVertexOfALinearProgram()
    {
        var program = new FormulaProgram(
            Box(2, 0, 10), [x => (-3 * x[0]) - (5 * x[1])], x => x[0] - 4, x => x[1] - 6, x => (3 * x[0]) + (2 * x[1]) - 18);
        AssertMinimum(program, start: [0, 0], minimizer: [2, 6], minimum: -36, maxEvaluations: 40);
    }

    [Fact]
    public void FitsAbsoluteErrorsAsALinearProgram()
    {
        // The best lower polynomial for t⁶ leaves the Chebyshev polynomial T₆ / 32, whose extremes are among these points.
        double[] points = [.. Enumerable.Range(0, 25).Select(k => double.CosPi(k / 24.0))];
        static Func<double[], double> ErrorAt(double t) => c => Math.Abs(c.Select((x, k) => x * Math.Pow(t, k)).Sum() - Math.Pow(t, 6));
        var program = new FormulaProgram(Box(6, -2, 2), Array.ConvertAll(points, ErrorAt));
        double[] chebyshev = [1 / 32.0, 0, -18 / 32.0, 0, 48 / 32.0, 0];
        AssertMinimum(program, start: [1, 1, 1, 1, 1, 1], chebyshev, minimum: 1 / 32.0, maxEvaluations: 150);
    }

    [Fact]
    public void SolvesTheMinimaxProblemCb2()
    {
        var program = new FormulaProgram(
            Box(2, -3, 3),
            [x => Square(x[0]) + Math.Pow(x[1], 4), x => Square(2 - x[0]) + Square(2 - x[1]), x => 2 * Math.Exp(x[1] - x[0])]);
        AssertMinimum(program, start: [2, 2], minimizer: [1.1390377, 0.8995599], minimum: 1.9522245, maxEvaluations: 100);
    }

    [Fact]
    public void SolvesTheMinimaxProblemCb3()
    {
        var program = new FormulaProgram(
            Box(2, -3, 3),
            [x => Math.Pow(x[0], 4) + Square(x[1]), x => Square(2 - x[0]) + Square(2 - x[1]), x => 2 * Math.Exp(x[1] - x[0])]);
        AssertMinimum(program, start: [2, 2], minimizer: [1, 1], minimum: 2, maxEvaluations: 100);
    }

    [Fact]
    public void FindsChebyshevsBestApproximation()
    {
        // On [-1, 1] the quadratic nearest to t³ is 3t/4. Its error of 1/4 alternates at ±1 and ±1/2, which are on the grid.
        List<Func<double[], double>> errors = [];
        foreach (double t in Enumerable.Range(-10, 21).Select(i => i / 10.0))
        {
            double Error(double[] c) => (t * t * t) - c[0] - (c[1] * t) - (c[2] * t * t);
            errors.Add(Error);
            errors.Add(c => -Error(c));
        }

        var program = new FormulaProgram(Box(3, -2, 2), [.. errors]);
        AssertMinimum(program, start: [1, -1, 1], minimizer: [0, 0.75, 0], minimum: 0.25, maxEvaluations: 100);
    }

    [Fact]
    public void TheBundleResolvesAKinkInsideOneFunction()
    {
        var program = new FormulaProgram(Box(2, -2, 2), [x => (10 * Math.Abs(x[1] - (0.5 * x[0]))) + Square(x[0] - 1)]);
        var end = Minimize(program, [-1.5, 1]);
        Assert.InRange(end.Score.Objective, 0, 1e-5);
        Assert.True(end.IsNonsmooth);
    }

    [Fact]
    public void MovesAnIntegerTogetherWithAContinuousVariable()
    {
        Domain[] domains = [new([(0, 20)], isInteger: true), new([(0, 20)])];
        var program = new FormulaProgram(domains, [x => Square(x[0] - 13.3) + Square(x[1] - (0.5 * x[0]))]);
        AssertMinimum(program, start: [2, 15], minimizer: [13, 6.5], minimum: 0.09, maxEvaluations: 200);
    }

    [Fact]
    public void AnInfeasibleProgramEndsAtItsLeastViolation()
    {
        var program = new FormulaProgram(Box(2, -2, 2), [x => x[0]], x => 1 + x.Sum(Square));
        var end = Minimize(program, [1.5, -1]);
        Assert.False(end.Score.IsFeasible);
        Assert.Equal(1, end.Score.Violation, 1e-3);
    }

    private static double Square(double x) => x * x;

    private static Iterate Minimize(FormulaProgram program, double[] start) => LocalSearch.Run(program, [program.At(start)], new(0.1))[0];

    private static void AssertMinimum(FormulaProgram program, double[] start, double[] minimizer, double minimum, int maxEvaluations)
    {
        var end = Minimize(program, start);
        Assert.True(end.Score.IsFeasible);
        Assert.Equal(minimum, end.Score.Objective, 1e-6);
        Dense.AssertClose(minimizer, program.ValuesOf(end), 1e-4);
        Assert.InRange(program.Evaluations, 1, maxEvaluations);
    }
}
