namespace MinMaxDsl.Tests.Honesty;

public partial class FalseProofTests
{
    [Fact]
    public void AGapIsJudgedBesideTheValueAndNotBesideTheBox()
    {
        var chain = new Chain();
        Assert.Equal(Math.Cosh(0.5), chain.Solve().WorstCase.Value, 1e-7);
        var certificate = chain.Certify(chain.Assess(new(9)));
        Assert.Equal(CertificateStatus.Improvable, certificate.Status);
        Assert.Equal(Math.Cosh(0.5), certificate.Lower, 1e-5);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 9)]
    public void APointOnTheFloorOfAWideValleyIsNotOptimal(double x, double y)
    {
        var valley = new Valley();
        Assert.NotEqual(CertificateStatus.Optimal, valley.Certify(valley.Assess(new(x, y)), new() { MaxBoxes = 5000 }).Status);
    }

    [Fact]
    public void AnOptimumOfZeroCanStillBeProven()
    {
        var solution = new Valley().Solve(new() { Prove = true });
        Assert.Equal(CertificateStatus.Optimal, solution.Certificate!.Status);
        Assert.InRange(solution.Certificate.Upper, 0, 1e-14);
    }

    [Fact]
    public void AnInfeasibleDesignOfSeveralObjectivesDoesNotMakeTheProblemInfeasible()
    {
        var shelf = new Shelf();
        var certificate = shelf.Certify(shelf.Assess(new(1)));
        Assert.Equal(CertificateStatus.Improvable, certificate.Status);
        Assert.Equal(3.0 / 8, certificate.Lower, 1e-5);
        Assert.DoesNotContain("among", certificate.ToString());
        Assert.Contains("among designs that are no worse in the other objectives", shelf.Certify(shelf.Assess(new(4))).ToString());
    }

    [Fact]
    public void LimitsThatAreMetOnlyToRoundingDoNotMakeEveryDesignOptimal()
    {
        var problem = new AllButEqual();
        var certificate = problem.Certify(problem.Assess(new(1, 5)), new() { MaxBoxes = 5000 });
        Assert.True(certificate.IsFeasibilityProven);
        Assert.NotEqual(CertificateStatus.Optimal, certificate.Status);
        Assert.InRange(certificate.Lower, double.NegativeInfinity, 1);
    }

    private sealed partial class Chain
    {
        [Objective]
        private static double Tension([Design(-80, 200)] double x, [Uncertain(-0.5, 0.5)] double u) => Math.Cosh(x - 2 + u);
    }

    private sealed partial class Valley
    {
        [Objective]
        private static double Height([Design(-1e5, 3e5)] double x, [Design(-2e5, 1e5)] double y) => (50 * Math.Pow(y - (x * x), 2)) + Math.Pow(2 - x, 2);
    }

    private sealed partial class Shelf
    {
        [Objective]
        private static double Sag([Design(1, 8)] double depth, [Uncertain(1, 3)] double load) => load / depth;

        [Objective]
        private static double Mass(double depth) => depth;

        [Constraint(AtMost = 1)]
        private static double Stress(double depth, double load) => load / depth;
    }

    private sealed partial class AllButEqual
    {
        [Objective]
        private static double Cost([Design(0, 2)] double x, [Design(0, 9)] double y) => x + y;

        [Constraint(AtLeast = 1, AtMost = 1)]
        private static double Level(double x, [Uncertain(0, 1e-12)] double u) => x + u;
    }
}
