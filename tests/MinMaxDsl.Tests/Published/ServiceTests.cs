using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Auditing;
using OwnSolver;

namespace MinMaxDsl.Tests.Published;

/// <summary>What every solver gets for free. The last two come from an example project, which can see only the public API.</summary>
public partial class ServiceTests
{
    private static readonly Dictionary<string, ISolver> Solvers = new()
    {
        ["memetic"] = new MemeticMinMax(),
        ["nested"] = new NestedDeEda(),
        ["own solver"] = new PlainExchange(new MpAidea()),
        ["own sub-optimiser"] = new MemeticMinMax
        {
            Outer = new MpAidea { Local = new NelderMead() },
            Inner = new MpAidea { Local = new NelderMead() },
        },
    };

    public static TheoryData<string> Names => [.. Solvers.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void SolvesAScaledProblemAndReportsProgress(string name)
    {
        List<SolveProgress> reports = [];
        var problem = new Plain((d, u) => Math.Pow((d - 3000) / 1000, 2) + (u * 1e4));
        var solution = problem.Solve(new() { Solver = Solvers[name], Progress = reports.Add });
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(3000, solution.Design.D, tolerance: 5);
        Assert.Equal(1e-3, solution.WorstCase.Scenario.U, tolerance: 1e-9);
        Assert.InRange(reports.Count, 3, 1000);
        Assert.Equal(solution.WorstCase.Value, reports[^1].WorstCase);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NeverExceedsMaxEvaluations(string name)
    {
        foreach (long budget in (long[])[1, 2, 7, 60, 500, 1300])
        {
            var problem = new Plain((d, u) => Math.Sin(d * u));
            var solution = problem.Solve(new() { Solver = Solvers[name], MaxEvaluations = budget });
            Assert.Equal((SolveStatus.BudgetExhausted, problem.Calls), (solution.Status, solution.Evaluations));
            Assert.InRange(problem.Calls, 1, budget);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ADesignCutShortStillHasItsTrueWorstCase(string name)
    {
        var problem = new VibrationAbsorber();
        var solution = problem.Solve(new() { Solver = Solvers[name], MaxEvaluations = 4000 });
        Assert.Equal(Audit.WorstCase(problem, solution.DesignVector), solution.WorstCase.Value, tolerance: 1e-6);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void StopsWhenCancelled(string name)
    {
        using var source = new CancellationTokenSource();
        var options = new SolveOptions { Solver = Solvers[name], CancellationToken = source.Token, Progress = _ => source.Cancel() };
        var solution = new Mwp1().Solve(options);
        Assert.Equal(SolveStatus.Cancelled, solution.Status);
        Assert.InRange(solution.Evaluations, 100, 3000);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AvoidsDesignsThatGiveNaN(string name)
    {
        var solution = new Plain((d, u) => d < 5000 && u > 4e-4 ? double.NaN : (d / 1000) + u).Solve(new() { Solver = Solvers[name] });
        Assert.InRange(solution.Design.D, 5000, 5050);
        Assert.Contains(solution.Notes, note => note.StartsWith("NaN came back", StringComparison.Ordinal));
        Assert.Equal(SolveStatus.Undefined, new Plain((_, _) => double.NaN).Solve(new() { Solver = Solvers[name] }).Status);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void AnExceptionSurfacesWithItsPoint(string name)
    {
        var problem = new Plain((d, u) => u > 9e-4 ? throw new ArithmeticException() : d + u);
        var failure = Assert.Throws<EvaluationException>(() => problem.Solve(new() { Solver = Solvers[name] }));
        Assert.InRange(failure.ScenarioVector[0], 9e-4, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TheSeedAloneDecidesTheResult(string name)
    {
        double[] Design(int seed, int threads)
            => new Mwp4().Solve(new() { Solver = Solvers[name], Seed = seed, Threads = threads, MaxEvaluations = 15_000 }).DesignVector;
        Assert.Equal(Design(3, 1), Design(3, 2));
        Assert.NotEqual(Design(3, 1), Design(4, 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EitherSideMayHaveNoVariables(string name)
    {
        Assert.Equal(0.3, new Certain().Solve(new() { Solver = Solvers[name] }).Design.D, tolerance: 1e-2);
        Assert.Equal(1, new Settled().Solve(new() { Solver = Solvers[name] }).WorstCase.Value, tolerance: 1e-8);
    }

    [Theory]
    [InlineData("memetic")]
    [InlineData("nested")]
    public void PublishedMethodsUseAStartingDesignAndKnownScenarios(string name)
    {
        var needles = new Plain((d, u) => (Math.Abs(d - 4321) < 1e-6 ? 0 : 1) + (Math.Abs(u - 3e-4) < 1e-15 ? 5 : 0));
        var solution = needles.Solve(new() { Solver = Solvers[name], StartingDesign = [4321], KnownScenarios = [[3e-4]] });
        Assert.Equal((SolveStatus.Converged, 5), (solution.Status, solution.WorstCase.Value));
    }

    private sealed partial class Plain(Func<double, double, double> cost)
    {
        public long Calls { get; private set; }

        [Objective]
        private double Cost([Design(1000, 9000)] double d, [Uncertain(0, 1e-3)] double u)
        {
            Calls++;
            return cost(d, u);
        }
    }

    private sealed partial class Certain
    {
        [Objective]
        private static double Cost([Design(0, 1)] double d) => Math.Pow(d - 0.3, 2);
    }

    private sealed partial class Settled
    {
        [Objective]
        private static double Cost([Design(2, 2)] double d, [Uncertain(0, 1)] double u) => Math.Sin(d * u);
    }
}
