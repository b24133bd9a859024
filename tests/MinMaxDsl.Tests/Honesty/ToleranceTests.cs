using MinMaxDsl.Interop;

namespace MinMaxDsl.Tests.Honesty;

/// <summary>"Met" follows the limit and the constraint's own terms, and never the bounds.</summary>
public partial class ToleranceTests
{
    [Theory]
    [InlineData(10)]
    [InlineData(1e4)]
    [InlineData(1e9)]
    [InlineData(1e15)]
    public void ATankHoldsItsVolumeWhateverItsBounds(double most)
    {
        var tank = new Tank(most);
        var solution = tank.Solve();
        double side = Math.Cbrt(2 * 0.002 / 0.9);
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(3 * side * side, solution.WorstCase.Value, 1e-8);

        var empty = tank.Assess(new(0, 0));
        Assert.False(empty.IsFeasible);
        Assert.False(tank.Certify(empty, new() { MaxBoxes = 100 }).IsFeasibilityProven);
    }

    [Theory]
    [InlineData(2.5)]
    [InlineData(1e15)]
    public void AVerdictDoesNotDependOnTheBounds(double most)
    {
        var problem = new ProblemBuilder().Design("x", -most, most).Design("y", -most, most).Objective("f", (d, _) => d[0])
            .Constraint("sum", (d, _) => d[0] + d[1] - 0.3, atLeast: 0, atMost: 0).Build();
        Assert.True(problem.Assess([0.1, 0.2]).IsFeasible);
        Assert.False(problem.Assess([0.1, 0.2 + 1e-8]).IsFeasible);
    }

    [Fact]
    public void HugeTermsDoNotExcuseAValueFarFromItsLimit()
    {
        var problem = new ProblemBuilder().Design("x", 0, 1e13, length: 2).Objective("f", (d, _) => d[0])
            .Constraint("lead", (d, _) => d[0] - d[1], atLeast: 1).Build();
        Assert.False(problem.Assess([1e12, 1e12]).IsFeasible);
    }

    [Fact]
    public void ACliffNearbyDoesNotWidenTheTolerance()
    {
        var problem = new ProblemBuilder().Design("x", 0, 2).Objective("f", (d, _) => d[0])
            .Constraint("g", (d, _) => d[0] > 1.0005 ? 1e30 : d[0] - 0.9).Build();
        Assert.False(problem.Assess([1.0]).IsFeasible);
    }

    [Fact]
    public void RoundingInAScenarioIsNoViolation()
    {
        var problem = new ProblemBuilder().Design("x", 0, 1).Uncertain("angle", Math.PI, 4).Objective("f", (d, _) => d[0])
            .Constraint("g", (_, u) => Math.Sin(u[0])).Build();
        var assessment = problem.Assess([0.0]);
        Assert.True(assessment.IsFeasible);
        Assert.Contains("(at most 0, off by 1.22465e-16, within tolerance)", assessment.ToString());
    }

    [Fact]
    public void AnEqualityWhoseTermsAllVanishIsMetExactly()
    {
        var problem = new ProblemBuilder().Design("x", -1, 1.7).Design("y", -2.3, 1)
            .Objective("f", (d, _) => Math.Cosh(d[0]) + Math.Cosh(d[1]))
            .Constraint("g", (d, _) => Math.Sin(d[0]) + (0.3 * d[1]), atLeast: 0, atMost: 0).Build();
        var solution = problem.Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(2, solution.WorstCase.Value, 1e-8);
    }

    [Fact]
    public void ADeclaredToleranceIsRoomForTheSolverAndTheProofAlike()
    {
        var spring = new Spring();
        var solution = spring.Solve();
        Assert.Equal((4.75 / 0.97) + 2, solution.WorstCase.Value, 1e-7);
        Assert.Contains("off by 0.25, within tolerance", solution.ToString());
        Assert.Equal(CertificateStatus.Optimal, spring.Certify(solution).Status);

        var dear = spring.Certify(spring.Assess(new(5, 7)));
        Assert.Equal(CertificateStatus.Improvable, dear.Status);
        Assert.InRange(dear.Lower, solution.WorstCase.Value - 1e-4, solution.WorstCase.Value);
    }

    private sealed partial class Tank(double most)
    {
        private double Most => most;

        [Objective]
        private static double Sheet([Design(Lower = 0, UpperFrom = nameof(Most))] double side, [Design(Lower = 0, UpperFrom = nameof(Most))] double height)
            => side * (side + (4 * height));

        [Constraint(AtLeast = 0.002)]
        private static double Volume(double side, double height, [Uncertain(0.9, 1)] double fill) => fill * side * side * height;
    }

    private sealed partial class Spring
    {
        [Objective]
        private static double Cost([Design(1, 9)] double rate, [Design(2, 8)] double finish) => rate + finish;

        [Constraint(AtLeast = 5, AtMost = 5, Tolerance = 0.25)]
        private static double Force(double rate, [Uncertain(0.97, 1.03)] double stroke) => rate * stroke;
    }
}
