using MinMaxDsl.Interop;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Tests.Solving;

/// <summary>Generous bounds, and none, give the answer that tight ones do.</summary>
public class AnyBoundsTests
{
    private const double None = double.PositiveInfinity;

    public static TheoryData<double> Bounds => [1e2, 1e6, 1e15, 1e200, double.MaxValue, None];

    [Theory]
    [MemberData(nameof(Bounds))]
    public void ACurvedValleyIsFollowedToItsEnd(double bound)
        => AssertOptimum(Valley(bound), 0.01, [1, 1]);

    [Theory]
    [MemberData(nameof(Bounds))]
    public void APoleAtTheLowerBoundIsAvoided(double bound)
    {
        // Both constraints bind: h = 10 w, and 18 × 20,000 / (100 w³) = 250e6.
        var beam = Over(0, bound, 2).Uncertain("load", 5e3, 2e4)
            .Objective("mass", (d, _) => 23550 * d[0] * d[1])
            .Constraint("stress", (d, u) => 18 * u[0] / (d[0] * d[1] * d[1]), atMost: 250e6)
            .Constraint("aspect", (d, _) => d[1] / d[0], atMost: 10);
        double width = Math.Cbrt(3600 / 250e6);
        AssertOptimum(beam, 235500 * width * width, [width, 10 * width]);
    }

    [Theory]
    [MemberData(nameof(Bounds))]
    public void ARateIsScaledThoughOneWorstCaseIgnoresIt(double bound)
    {
        var decay = Over(-bound, bound, 2).Uncertain("time", 0, 300)
            .Objective("error", (d, u) => 1 + Math.Abs((d[0] * Math.Exp(d[1] * u[0])) - (80 * Math.Exp(-0.02 * u[0]))));
        AssertOptimum(decay, 1, [80, -0.02]);
    }

    [Theory]
    [MemberData(nameof(Bounds))]
    public void ADeeperWellAtAnotherScaleIsFound(double bound)
    {
        var wells = Over(-bound, bound, 2)
            .Objective("depth", (d, _) => Math.Min(Square(d[0] - 0.01) + Square(d[1]), ((Square(d[0] - 60) + Square(d[1] + 40)) / 25) - 1));
        AssertOptimum(wells, -1, [60, -40]);
    }

    [Fact]
    public void VariablesFortyDecadesApartAreEachFound()
    {
        var constants = Over(-None, None, 2).Uncertain("u", 1, 2)
            .Objective("f", (d, u) => u[0] + Square((d[0] / 6e23) - 1) + Square((d[1] / 1.6e-19) - 1));
        AssertOptimum(constants, 2, [6e23, 1.6e-19]);
    }

    [Fact]
    public void ADistantLimitIsNotTakenForNone()
        => AssertOptimum(Over(0, None).Objective("f", (d, _) => -d[0]).Constraint("cap", (d, _) => d[0], 1, 1e23), -1e23, [1e23]);

    [Fact]
    public void AStartLeadsToAWellThatNoSampleWouldHit()
    {
        var variable = new VariableInfo("x", new Domain([(-None, None)])) { Start = 3.7e8 };
        var well = new ProblemBuilder().Design(variable).Objective("f", (d, _) => -Math.Exp(-Square((d[0] - 3.7001e8) / 1e4)));
        AssertOptimum(well, -1, [3.7001e8]);
    }

    [Theory]
    [InlineData("line")]
    [InlineData("logarithm")]
    [InlineData("equality")]
    [InlineData("strip")]
    [InlineData("parabola")]
    [InlineData("valley")]
    public void AnObjectiveWithNoFloorIsUnbounded(string shape)
    {
        var problem = Over(1, None, 2).Uncertain("u", 0, 1);
        _ = shape switch
        {
            "line" => problem.Objective("f", (d, u) => u[0] - d[0] + d[1]),
            "logarithm" => problem.Objective("f", (d, u) => (1 + u[0]) * Math.Log(d[0]), maximize: true),
            "equality" => problem.Objective("f", (d, _) => -d[0]).Constraint("g", (d, _) => d[0] - (0.7 * d[1]), 1, 1),
            "strip" => problem.Objective("f", (d, _) => -d[0] - d[1]).Constraint("g", (d, u) => u[0] + d[0] - d[1], 1, 3),
            "parabola" => problem.Objective("f", (d, _) => -d[0]).Constraint("g", (d, _) => Square(d[0]) - d[1]),
            _ => problem.Objective("f", (d, _) => Square(d[0] - (2 * d[1])) - d[0]),
        };
        var solution = problem.Build().Solve();
        Assert.Equal((SolveStatus.Unbounded, true, true), (solution.Status, solution.IsFeasible, solution.IsChecked));
        Assert.Matches(@"^f keeps improving as x\[\d\] rises without limit", solution.Notes[0]);
    }

    [Fact]
    public void AWholeNumberCanBeUnboundedButAnIdleOneIsNot()
    {
        static SolveStatus StatusOf(Func<double[], double[], double> cost)
            => new ProblemBuilder().Design("n", 0, int.MaxValue, 2, isInteger: true).Objective("f", cost).Build().Solve().Status;

        Assert.Equal(SolveStatus.Unbounded, StatusOf((d, _) => d[0] - d[1]));
        Assert.Equal(SolveStatus.Converged, StatusOf((d, _) => Square(d[0] - 12345.3)));
    }

    [Fact]
    public void ARayOfEqualOptimaIsNotUnbounded()
    {
        var tie = Over(-None, None, 3).Objective("f", (d, _) => d[0] - d[1]).Constraint("g", (d, _) => 1 - d[0] + d[1]).Build().Solve();
        Assert.Equal(SolveStatus.Converged, tie.Status);
        Assert.Equal(1, tie.WorstCase.Value, 1e-6);
    }

    [Theory]
    [InlineData(9, 5.8518024e-6)]
    [InlineData(10, 5.8518024e-6)]
    public void APolynomialInMonomialsReachesTheLeastError(int degree, double leastError)
    {
        var fit = new SineFit(degree);
        var solution = fit.Solve(new() { MaxEvaluations = 1_000_000 });
        double worst = Enumerable.Range(0, 20_001).Max(k => SineFit.Error(solution.DesignVector, 2 * Math.PI * k / 20_000));
        Assert.InRange(worst / leastError, 0.999, 1.001);
    }

    [Fact]
    public void MethodsThatSearchTheWholeBoxRefuseAMissingBoundByName()
    {
        var problem = Valley(None).Build();
        var solve = Assert.Throws<InvalidOperationException>(() => problem.Solve(new() { Solver = new MemeticMinMax() }));
        Assert.StartsWith("MemeticMinMax needs both bounds of design variable 'x[0]'", solve.Message, StringComparison.Ordinal);
        Assert.Contains("'x[0]'", Assert.Throws<InvalidOperationException>(() => problem.WithAverage([0.0]).SolveFront()).Message);
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(1e9, true)]
    [InlineData(1e15, true)]
    public void AMethodThatSettlesFarFromAnyOptimumHasNotConverged(double bound, bool stalls)
    {
        var solution = Valley(bound).Build().Solve(new() { Solver = new MemeticMinMax() });
        bool isRight = solution.WorstCase.Value < 0.0101;
        Assert.True(isRight || stalls, solution.ToString());
        Assert.Equal(isRight ? StopReason.Completed : StopReason.Stalled, solution.StopReason);
    }

    [Fact]
    public void AFrontFarFromTheTrueOneHasNotConverged()
    {
        var front = Over(-1e15, 1.3e15, 2)
            .Objective("f", (d, _) => Square(d[0] - 1) + Square(d[1] - 3))
            .Objective("g", (d, _) => Square(d[0] - 2) + Square(d[1] - 3))
            .Build()
            .SolveFront();
        bool isRight = front.Points.All(point => Math.Abs(point.DesignVector[1] - 3) < 0.1);
        Assert.Equal(isRight ? StopReason.Completed : StopReason.Stalled, front.StopReason);
    }

    private static double Square(double x) => x * x;

    private static ProblemBuilder Over(double lower, double upper, int length = 1)
        => new ProblemBuilder().Design(new VariableInfo("x", Enumerable.Repeat(new Domain([(lower, upper)]), length)));

    private static ProblemBuilder Valley(double bound) => Over(-0.7 * bound, bound, 2).Uncertain("u", -0.1, 0.1)
        .Objective("f", (d, u) => (100 * Square(d[1] - Square(d[0]))) + Square(1 - d[0] + u[0]));

    private static void AssertOptimum(ProblemBuilder problem, double value, double[] design)
    {
        var solution = problem.Build().Solve();
        Assert.True(solution.Status == SolveStatus.Converged, solution.ToString());
        Assert.Equal(1, solution.WorstCase.Value / value, 1e-6);
        Assert.All(solution.DesignVector.Zip(design), pair => Assert.Equal(1, pair.First / pair.Second, 1e-3));
    }
}

internal sealed partial class SineFit(int degree)
{
    private int Terms => degree + 1;

    [Objective]
    public static double Error([Design(-2, 2, LengthFrom = nameof(Terms))] ReadOnlySpan<double> c, [Uncertain(0, 2 * Math.PI)] double t)
    {
        double sum = 0;
        for (int k = c.Length - 1; k >= 0; k--)
        {
            sum = (sum * t) + c[k];
        }

        return Math.Abs(sum - Math.Sin(t));
    }
}
