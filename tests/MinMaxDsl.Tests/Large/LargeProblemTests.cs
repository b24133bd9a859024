using MinMaxDsl.Interop;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Large;

/// <summary>Problems just beyond the sizes at which the solver turns to its methods for large ones.</summary>
public class LargeProblemTests
{
    private const int N = 140;

    private static readonly SolveOptions OneThread = new() { Threads = 1 };

    [Fact]
    public void SolvesACoupledSaddle() => AssertSolves(new Saddle(N, condition: 100, chain: 2, dense: 10), optimum: 1);

    [Fact]
    public void SolvesAWorstCaseAtCorners() => AssertSolves(new Corners(N, smallest: 0.2), new Corners(N, smallest: 0.2).Optimum);

    [Fact]
    public void SolvesAConstraintOverABall() => AssertSolves(new Projection(N), new Projection(N).Optimum);

    [Fact]
    public void SolvesAWideMethodThatIsCurvedInTheScenario() => AssertSolves(new Polygon(64), Polygon.Optimum);

    [Fact]
    public void SolvesAMethodForEachConstraint() => AssertSolves(new Polygon(64), Polygon.Optimum, new Polygon(64).AsLambdas());

    // The optimum is that of the exact linear counterpart, by HiGHS.
    [Fact]
    public void SolvesAPlanWithManyResources()
    {
        var plan = new ProductionPlan(100, 50);
        var solution = plan.Solve(OneThread with { MaxEvaluations = 60_000 });
        Assert.Equal(1781.30177, plan.WorstCaseOf(solution.DesignVector), 1e-4);
    }

    [Fact]
    public void APlanIsFeasibleAndGoodLongBeforeItsDescentEnds()
    {
        var plan = new ProductionPlan(100, 50);
        var solution = plan.Solve(OneThread with { MaxEvaluations = 20_000 });
        Assert.InRange(plan.WorstCaseOf(solution.DesignVector), 1500, 1781.30178);
    }

    [Fact]
    public void ATangentPlaneDoesNotStandInForAProductOfVariables()
    {
        // Each output is linear along every axis, and is worst where both variables are -1 or both are 1.
        var outputs = Enumerable.Range(0, 40).Select(i => new OutputInfo($"load{i}", OutputRole.Constraint) { AtMost = 1 });
        var problem = new ProblemBuilder().Design("x", 0, 2).Uncertain("u", -1, 1, 60).Objective("x2", (x, _) => x[0], maximize: true)
            .Simulation(outputs, (x, u) => [.. Enumerable.Range(0, 40).Select(i => x[0] * (1 + (u[i] * u[i + 1]) + (0.01 * i * u[i])))])
            .Build();
        var assessment = problem.Assess([1.0], OneThread);
        Assert.All(assessment.Constraints.Index(), entry => Assert.Equal(2 + (0.01 * entry.Index), entry.Item.Value, 1e-9));
    }

    [Theory]
    [InlineData(10_000, 1)]
    [InlineData(1, 10_000)]
    public void TakesNoMemoryQuadraticInTheVariablesAndStopsWhenCancelled(int designs, int uncertain)
    {
        // A gradient takes 10,000 calls, and its points together would take 800 MB.
        const int CallsBeforeStop = 12_000;
        using var stop = new CancellationTokenSource();
        int calls = 0;
        double Cost(double[] x, double[] u)
        {
            if (++calls == CallsBeforeStop)
            {
                stop.Cancel();
            }

            return ((x[0] - 0.3) * (x[0] - 0.3)) - ((u[0] - 0.1) * (u[0] - 0.1));
        }

        var problem = new ProblemBuilder().Design("x", -1, 1, designs).Uncertain("u", -1, 1, uncertain).Objective("cost", Cost).Build();
        long before = GC.GetAllocatedBytesForCurrentThread();
        var solution = problem.Solve(OneThread with { CancellationToken = stop.Token });
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400_000_000);
        Assert.Equal(SolveStatus.Cancelled, solution.Status);
        Assert.InRange(calls, CallsBeforeStop, CallsBeforeStop + 40);
    }

    [Fact]
    public void AStoppedRunResumesToTheSameResult()
    {
        var plan = new ProductionPlan(12, 36);
        var whole = plan.Solve(OneThread);
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        try
        {
            using var stop = new CancellationTokenSource();
            var saved = OneThread with { Checkpoint = path };
            var stopped = plan.Solve(saved with { CancellationToken = stop.Token, Progress = _ => stop.Cancel() });
            Assert.Equal(SolveStatus.Cancelled, stopped.Status);
            var resumed = plan.Solve(saved);
            Assert.Equal(whole.DesignVector, resumed.DesignVector);
            Assert.Equal(SolveStatus.Converged, resumed.Status);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void TooManyOutputsTimesVariablesAreRefusedWithTheMemoryNeeded()
    {
        var refusal = Assert.Throws<InvalidOperationException>(() => Wide(variables: 5000, constraints: 4000).Solve());
        const string Cause = "4,001 outputs and 5,000 variables, so a search would need about 4.0 GB";
        Assert.Contains(Cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ADesignOfSuchAProblemCanStillBeAssessed()
    {
        var assessment = Wide(variables: 5000, constraints: 4000).Assess(new double[5000]);
        Assert.Equal((true, 4000), (assessment.IsChecked, assessment.Constraints.Count));
    }

    [Fact]
    public void APopulationMethodRefusesWhatItCannotHold()
    {
        var options = new SolveOptions { Solver = new Solvers.NestedDeEda() };
        var refusal = Assert.Throws<InvalidOperationException>(() => new Saddle(5000, condition: 1).Solve(options));
        Assert.Contains("at most 4,000 variables", refusal.Message, StringComparison.Ordinal);
    }

    private static IProblem Wide(int variables, int constraints) => new ProblemBuilder()
        .Design("x", 0, 1, variables)
        .Objective("cost", (_, _) => 0)
        .Simulation(
            Enumerable.Range(0, constraints).Select(i => new OutputInfo($"c{i}", OutputRole.Constraint)),
            (_, _) => new double[constraints])
        .Build();

    private static void AssertSolves(IKnowsWorstCase known, double optimum, IProblem problem = null)
    {
        var solution = (problem ?? (IProblem)known).Solve(OneThread);
        double worstCase = known.WorstCaseOf(solution.DesignVector);
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(optimum, worstCase, 1e-6);
        Assert.Equal(worstCase, solution.WorstCase.Value, 1e-6);
    }
}
