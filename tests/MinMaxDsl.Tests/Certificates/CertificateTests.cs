using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Certificates;

public partial class CertificateTests
{
    [Fact]
    public void AMissedPeakRaisesTheBoundAndIsCarried()
    {
        var problem = new Needle();
        var solution = problem.Solve();
        var certificate = problem.Certify(solution);
        Assert.Equal(1, solution.WorstCase.Value, 1e-6);
        Assert.Equal(CertificateStatus.Improvable, certificate.Status);
        Assert.Equal(0.6180339, Assert.Single(certificate.MissedWorstCases).Scenario.U, 1e-7);
        Assert.InRange(certificate.Upper, 5.618033, 5.618035);

        // The needle's 0.618 + 5 - 4 d + d^2 falls until it meets the edge's 1 + d^2.
        Assert.Equal(4.6180339 / 4, certificate.BetterDesign!.Design.D, 1e-5);
        Assert.InRange(certificate.Lower, 1 + Math.Pow(4.6180339 / 4, 2) - 1e-5, certificate.BetterDesign.Objectives[0].Value);
    }

    [Fact]
    public void OneCallGivesAProvenOptimum()
    {
        var solution = new Needle { Height = 9 }.Solve(new() { Prove = true });
        var certificate = solution.Certificate!;
        Assert.Equal((SolveStatus.Converged, CertificateStatus.Optimal), (solution.Status, certificate.Status));
        Assert.Equal(5.6180339, solution.WorstCase.Value, 1e-5);
        Assert.InRange(solution.WorstCase.Value, certificate.Lower, certificate.Upper);
        Assert.Contains("Proven", solution.ToString());
        Assert.Throws<ArgumentException>(() => new Needle().Solve(new() { Prove = true, MaxEvaluations = 100 }));
    }

    [Fact]
    public void MaximisingKeepsTheUsersSignAndRespectsEveryKindOfDomain()
    {
        var problem = new Mixed();
        var certificate = problem.Certify(problem.Solve());

        // The disc allows a + b down to -sqrt 2, the union keeps u from 0, and the best whole n is 3.
        double optimum = 10 - 0.16 + 1 + 0.5 - Math.Sqrt(2);
        Assert.Equal(CertificateStatus.Optimal, certificate.Status);
        Assert.InRange(optimum, certificate.Lower, certificate.Upper + 1e-7);
        Assert.InRange(certificate.Upper - certificate.Lower, 0, 1e-5);
    }

    [Fact]
    public void NoFeasibleDesignIsProven()
    {
        var problem = new Sliver(0.4);
        var certificate = problem.Certify(problem.Assess(new Sliver.Design(1, 1)));
        Assert.Equal(CertificateStatus.Infeasible, certificate.Status);
        Assert.Equal((double.PositiveInfinity, double.PositiveInfinity), (certificate.Lower, certificate.Upper));
        Assert.False(certificate.IsFeasibilityProven);
    }

    [Fact]
    public void AnInfeasibleDesignHasAnInfinitePessimisticBound()
    {
        var problem = new Watson();
        var certificate = problem.Certify(problem.Assess(new Watson.Design(0, 0)));
        Assert.Equal(CertificateStatus.Improvable, certificate.Status);
        Assert.Equal(double.PositiveInfinity, certificate.Upper);
        Assert.False(certificate.IsFeasibilityProven);
        Assert.Equal(0.1944660113, certificate.Lower, 1e-6);
    }

    [Theory]
    [InlineData(Flaw.Pole)]
    [InlineData(Flaw.NaNAtOnePoint)]
    [InlineData(Flaw.NaNInASliver)]
    public void APoleOrANaNIsNeverProvenAway(Flaw flaw)
    {
        var problem = new Flawed(flaw);
        var design = problem.Assess(new Flawed.Design(0.5), new() { MaxEvaluations = 20 });
        var certificate = problem.Certify(design, new() { MaxBoxes = 20_000 });
        Assert.Equal((double.PositiveInfinity, false), (certificate.Upper, certificate.IsFeasibilityProven));
        Assert.NotEqual(CertificateStatus.Optimal, certificate.Status);
        bool isNoted = certificate.Notes.Any(note => note.Contains("may be NaN or infinite", StringComparison.Ordinal));
        Assert.True(certificate.MissedWorstCases.Count > 0 || isNoted, certificate.ToString());
    }

    [Fact]
    public void CodeWithNoIntervalFormGetsInfiniteBoundsAndItsLine()
    {
        var problem = new Opaque(Math.Sin);
        var certificate = problem.Certify(problem.Solve());
        Assert.Equal(CertificateStatus.Unsupported, certificate.Status);
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), (certificate.Lower, certificate.Upper));
        Assert.Matches(@"'model\(u\)' \(CertificateTests.cs, line \d+\)", Assert.Single(certificate.Notes));
    }

    [Fact]
    public void ADesignWithSeveralObjectivesIsBoundedAgainstThoseNoWorseInTheOthers()
    {
        var problem = new TwoAims();
        Certificate onFront = problem.Certify(problem.Assess(new TwoAims.Design(0.5, 0)));
        Certificate dominated = problem.Certify(problem.Assess(new TwoAims.Design(0.5, 0.4)));
        Assert.Equal(CertificateStatus.Optimal, onFront.Status);
        Assert.Equal([0.35, -0.35], onFront.WorstCaseBounds.Select(bound => Math.Round(bound, 6)));
        Assert.Equal(CertificateStatus.Improvable, dominated.Status);
        Assert.Equal(Math.Pow(1 - Math.Sqrt(0.41), 2) + 0.1, dominated.Lower, 1e-5);
        Assert.True(dominated.BetterDesign!.Objectives[1].Value >= dominated.WorstCaseBounds[1] - 1e-6);
    }

    [Fact]
    public void EachPointOfAFrontIsCertified()
    {
        IProblem[] problems =
        [
            new TwoAims(),
            new Mwp1().WithAverage([new Mwp1.Scenario(3, -3), new Mwp1.Scenario(2, 0)]),
            new Watson().AsTradeOff(),
        ];
        foreach (var problem in problems)
        {
            var points = problem.SolveFront().Points;
            foreach (var point in points.Where((_, i) => i % 20 == 10))
            {
                var certificate = problem.Certify(point, new() { MaxBoxes = 20_000 });
                Assert.True(certificate.IsFeasibilityProven, certificate.ToString());
                Assert.All(point.Objectives.Zip(certificate.WorstCaseBounds), pair => Assert.Equal(pair.First.Value, pair.Second, 1e-5));
                Assert.InRange(certificate.Upper - certificate.Lower, 0, 1e-3);
            }

            Assert.True(points.Count > 30);
        }
    }

    [Fact]
    public void LimitsAndCancellationOnlyWidenTheBounds()
    {
        var problem = new Mwp7();
        var solution = problem.Solve();
        using var source = new CancellationTokenSource();
        List<CertifyProgress> reports = [];
        void RecordAndCancel(CertifyProgress report)
        {
            reports.Add(report);
            source.Cancel();
        }

        Certificate[] certificates =
        [
            problem.Certify(solution, new() { MaxBoxes = 10 }),
            problem.Certify(solution, new() { MaxMemory = 20_000 }),
            problem.Certify(solution, new() { CancellationToken = source.Token, Progress = RecordAndCancel }),
        ];
        Assert.Equal(
            [CertificateStatus.BudgetExhausted, CertificateStatus.BudgetExhausted, CertificateStatus.Cancelled],
            certificates.Select(certificate => certificate.Status));
        Assert.Contains("MaxMemory", Assert.Single(certificates[1].Notes));
        Assert.Equal(2, reports.Count);
        const double Optimum = -6.3509153582430855;
        Assert.All(certificates, certificate => Assert.InRange(Optimum, certificate.Lower, certificate.Upper));
        Assert.All(reports, report => Assert.InRange(Optimum, report.Lower, report.Upper));
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        var problem = new Needle();
        var other = new Watson().Assess(new Watson.Design(0, 0));
        Assert.Throws<ArgumentOutOfRangeException>("Tolerance", () => problem.Certify(other, new() { Tolerance = 0 }));
        Assert.Contains("assessed for Watson", Assert.Throws<ArgumentException>(() => problem.Certify(other)).Message);
    }

    public enum Flaw
    {
        Pole,
        NaNAtOnePoint,
        NaNInASliver,
    }

    private sealed partial class Needle
    {
        public double Height { get; init; } = 5;

        [Objective]
        private double Cost([Design(0, 2)] double d, [Uncertain(0, 1)] double u)
            => (d * d) + u + ((Height - (4 * d)) * Math.Exp(-Math.Pow((u - 0.6180339) / 1e-8, 2)));
    }

    private sealed partial class Mixed
    {
        [Objective(Maximize = true)]
        private static double Gain(
            [Design(0, 9)] int n,
            [Design(-1, 1)] double x,
            [Uncertain(-3, -1), Uncertain(2, 3)] double u,
            [Uncertain(Values = [0.5, 4])] double v,
            [Uncertain(-1, 1)] double a,
            [Uncertain(-1, 1)] double b)
            => 10 - Math.Pow(n - 2.6, 2) - (x * x) + (u * u) + v + a + b;

        [Assume(AtMost = 1)]
        private static double Disc(double a, double b) => (a * a) + (b * b);
    }

    private sealed partial class Flawed(Flaw flaw)
    {
        [Objective]
        private double Cost([Design(0, 1)] double d, [Uncertain(0, 1)] double u) => d + u + flaw switch
        {
            Flaw.Pole => 1e-30 / (u - 0.3),
            Flaw.NaNAtOnePoint => (u - 0.3) / (u - 0.3),
            _ => Math.Sqrt(Math.Abs(u - 0.3) - 1e-9),
        };
    }

    private sealed partial class Opaque(Func<double, double> model)
    {
        [Objective]
        private double Cost([Design(0, 1)] double d, [Uncertain(0, 1)] double u) => d + model(u);
    }

    private sealed partial class TwoAims
    {
        [Objective]
        private static double Near([Design(0, 1)] double x, [Design(-1, 1)] double y, [Uncertain(0, 0.1)] double u)
            => (x * x) + (y * y) + u;

        [Objective(Maximize = true)]
        private static double Far(double x, double y, double u) => -(Math.Pow(x - 1, 2) + (y * y) + u);
    }
}
