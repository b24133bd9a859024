using MinMaxDsl.Solvers;

namespace MinMaxDsl.Interop.Tests;

public partial class OpenBoundsTests
{
    [Fact]
    public void TheBuilderSaysWhatTheAttributesSay()
    {
        var info = new ProblemBuilder()
            .Design("a")
            .Design("b", lower: 0, length: 2, start: 3)
            .Design("c", double.NegativeInfinity, 5)
            .Design("n", lower: 1, isInteger: true)
            .Design("d", 0, 1, start: 0.25)
            .Objective("f")
            .Describe();
        string[] domains =
            ["[-Infinity, Infinity]", "[0, Infinity]", "[0, Infinity]", "[-Infinity, 5]", "integers in [1, 2147483647]", "[0, 1]"];
        Assert.Equal(domains, info.DesignDomains.Select(domain => domain.ToString()));
        Assert.Equal([null, 3, null, null, 0.25], info.DesignVariables.Select(variable => variable.Start));
    }

    [Fact]
    public void TheBuilderRefusesBadStartsAndOpenScenarios()
    {
        static string Refusal(Action<ProblemBuilder> add) => Assert.Throws<ArgumentException>(() => add(new())).Message;
        Domain halfLine = new([(0, double.PositiveInfinity)]), unit = new([(0, 1)]);
        Assert.Contains("'x' has Start -1", Refusal(builder => builder.Design("x", lower: 0, start: -1)));
        Assert.Contains("'x' has Start NaN", Refusal(builder => builder.Design("x", start: double.NaN)));
        Assert.Contains("'x' has Start Infinity", Refusal(builder => builder.Design("x", start: double.PositiveInfinity)));
        Assert.Contains("'x' runs from Infinity", Refusal(builder => builder.Design("x", lower: double.PositiveInfinity)));
        Assert.Contains("needs finite bounds", Refusal(builder => builder.Uncertain("u", 0, double.PositiveInfinity)));
        Assert.Contains("needs finite bounds", Refusal(builder => builder.Uncertain(new VariableInfo("u", halfLine))));
        Assert.Contains("'u' has a Start", Refusal(builder => builder.Uncertain(new VariableInfo("u", unit) { Start = 0 })));
    }

    [Fact]
    public void WorstCasesAreProvenButNotTheOptimum()
    {
        var solution = new Tilted().Solve(new() { Prove = true });
        Assert.Equal((SolveStatus.Converged, true), (solution.Status, solution.IsWorstCaseProven));
        Assert.Equal(CertificateStatus.Undecided, solution.Certificate.Status);
        Assert.InRange(Tilted.Optimum, solution.Certificate.Lower, solution.Certificate.Upper);
        Assert.Equal(Tilted.Optimum, solution.Certificate.Upper, 1e-5);
        Assert.Contains(solution.Notes, note => note.Contains("'x' lacks a bound"));
        Assert.True(new Tilted().Assess([1e6], new() { Prove = true }).IsWorstCaseProven);
    }

    [Fact]
    public void ALocalOptimumIsNotCertifiedWhereADistantOneIsBetter()
    {
        var certificate = new DistantWell().Certify(new DistantWell().Assess([0.0]));
        Assert.Equal((CertificateStatus.Undecided, true), (certificate.Status, certificate.IsWorstCaseProven));
        Assert.True(certificate.Lower <= -1);
    }

    [Fact]
    public void AnOptimumThatTheWholeRangeShowsIsProven()
    {
        var certificate = new Rising().Solve(new() { Prove = true }).Certificate;
        Assert.Equal(CertificateStatus.Optimal, certificate.Status);
        Assert.Equal(3, certificate.Lower, 1e-5);
    }

    [Fact]
    public void AProofLeavesAnUnboundedProblemUnbounded()
    {
        var solution = new Falling().Solve(new() { Prove = true });
        Assert.Equal((SolveStatus.Unbounded, double.NegativeInfinity), (solution.Status, solution.Certificate.Lower));
    }

    [Fact]
    public void APlainFunctionHasAStartAndGradientsByDifferences()
    {
        var problem = new ProblemBuilder().Design("x").Design("y", lower: 0, start: 1e-6).Uncertain("u", 1, 2)
            .Objective("f", (d, u) => u[0] * (Math.Exp(d[0]) + Math.Exp(1e6 * d[1]))).Build();
        var function = problem.AsFunction();
        Assert.Equal([0, 1e-6], function.Start);
        Assert.Equal([double.NegativeInfinity, 0], function.Lower);
        Assert.Equal([-1e9, 0], function.Nearest([-1e9, -1]));
        double[] gradient = function.Gradient(function.Start);
        Assert.Equal(2, gradient[0], 1e-6);
        Assert.Equal(2e6 * Math.E, gradient[1], 1.0);
    }

    [Fact]
    public void AskAndTellSolvesWithoutBounds()
    {
        using var search = new AskAndTell(new Tilted().AsFunction().Info, new() { MaxEvaluations = 20_000 });
        while (search.Ask() is { Count: > 0 } batch)
        {
            foreach (var question in batch)
            {
                search.Tell(question.Id, Tilted.Cost(question.Design[0], question.Scenario[0]));
            }
        }

        Assert.Equal(Tilted.Optimum, search.Solution.WorstCase.Value, 1e-5);
    }

    [Fact]
    public void DerivedProblemsKeepTheStartAndOtherSearchesRefuseByName()
    {
        IProblem average = new Tilted().WithAverage([0.0], [1.0]);
        Assert.Equal(40, average.Info.DesignVariables[0].Start);
        Assert.Contains("'x'", Assert.Throws<InvalidOperationException>(() => average.SolveFront()).Message);
        var options = new SolveOptions { Solver = new MemeticMinMax { Outer = new MathNetBfgs() } };
        Assert.Contains("'x'", Assert.Throws<InvalidOperationException>(() => new Tilted().Solve(options)).Message);
    }

    private sealed partial class Tilted
    {
        // The worst case is x² - 6x + 1.
        public const double Optimum = -8;

        [Objective]
        public static double Cost([Design(Start = 40)] double x, [Uncertain(0, 1)] double u) => (x * x) - (6 * x) + u;
    }

    private sealed partial class DistantWell
    {
        [Objective]
        private static double Cost([Design] double x, [Uncertain(-1, 0)] double u) => Math.Min(x * x, Math.Abs(x - 1e40) - 1) + u;
    }

    private sealed partial class Rising
    {
        [Objective]
        private static double Cost([Design(Lower = 2)] double x, [Uncertain(0, 1)] double u) => x + u;
    }

    private sealed partial class Falling
    {
        [Objective]
        private static double Cost([Design] double x, [Uncertain(0, 1)] double u) => x + u;
    }
}
