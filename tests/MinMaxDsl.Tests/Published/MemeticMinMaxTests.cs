using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Hard;
using MinMaxDsl.Tests.Solving;

namespace MinMaxDsl.Tests.Published;

public class MemeticMinMaxTests
{
    private static readonly SolveOptions Paper = new() { Solver = new MemeticMinMax() };

    [Theory]
    [InlineData("MWP1", SolveStatus.Converged)]
    [InlineData("MWP10", SolveStatus.Converged)]
    [InlineData("MWP11", SolveStatus.Converged)]
    [InlineData("MWP13", SolveStatus.Converged)]
    [InlineData("Absorber", SolveStatus.Converged)]
    [InlineData("MWP8+GFc1q", SolveStatus.Converged)]
    [InlineData("MWP10+GFc3", SolveStatus.Converged)]
    [InlineData("GFf1-1+GFc6", SolveStatus.Converged)]
    [InlineData("ConcaveFront", SolveStatus.Converged)]
    [InlineData("Infeasible", SolveStatus.Infeasible)]
    [InlineData("BrokenFront", SolveStatus.Infeasible)]
    public void ReachesTheAuditedOptimum(string name, SolveStatus status)
    {
        var benchmark = Catalogue.All.Single(entry => entry.Name == name) with { Tolerance = 1e-4 };
        var solution = benchmark.Problem.Solve(Paper);
        var verdict = Audit.Judge(benchmark, solution);
        Assert.True(verdict.IsSolved && !verdict.IsFalseClaim, $"{verdict}\n{solution}");
        Assert.Equal(status, solution.Status);
        Assert.Equal(benchmark.Relaxation, solution.Relaxation, tolerance: 1e-5);
    }

    [Fact]
    public void ConstraintsInLargeUnitsAreMetAtTheirLimit()
    {
        var beam = new Beam { Span = 3 };
        var solution = beam.Solve(Paper);
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(beam.BestDepth, solution.Design.Depth, tolerance: 1e-6);
    }

    [Fact]
    public void TakesIntegersAssumptionsAndAMaximisedObjective()
    {
        var solution = new Chips().Solve(Paper);
        Assert.Equal((SolveStatus.Converged, 17601), (solution.Status, solution.WorstCase.Value));
    }

    [Fact]
    public void ALocalMethodOnBothSidesSearchesOnlyAllowedScenarios()
    {
        var ball = new Ball(4);
        var solution = ball.Solve(new() { Solver = new MemeticMinMax { Outer = new Sqp(), Inner = new Sqp() } });
        Assert.InRange(Audit.Error(ball, solution, ball.Optimum), 0, 1e-4);
    }

    [Fact]
    public void ALocalMaximiserDoesNotStayOnItsFirstPeak() => Assert.All(Enumerable.Range(1, 5), seed =>
    {
        var solver = new MemeticMinMax { Outer = new Sqp(), Inner = new Sqp() };
        Assert.Equal(6, new GfPinhole(1).Solve(new() { Solver = solver, Seed = seed }).DesignVector[0], tolerance: 1e-3);
    });

    [Fact]
    public void GradientsSaveEvaluationsUnlessTurnedOff()
    {
        var options = new SolveOptions { Solver = new MemeticMinMax { Outer = new Sqp(), Inner = new Sqp(), MaxIterations = 5 } };
        long Cost(bool exact)
        {
            List<SolveProgress> reports = [];
            new GfPinhole(6).Solve(options with { UseDerivatives = exact, MaxEvaluations = 20_000, Progress = reports.Add });
            return reports[4].Evaluations;
        }

        Assert.InRange(Cost(exact: true), 1, Cost(exact: false) / 2);
    }

    [Fact]
    public void TheLocalCrossCheckNeedsFewerIterationsWhereTheWorstCaseMoves()
    {
        static int Steps(ISubOptimizer crossCheck)
        {
            int steps = 0;
            var solver = new MemeticMinMax { Outer = new Sqp(), Inner = new Sqp(), CrossCheck = crossCheck };
            var solution = new Mwp5().Solve(new() { Solver = solver, Progress = _ => steps++ });
            Assert.Equal(787.0 / 585, solution.WorstCase.Value, tolerance: 1e-5);
            return steps;
        }

        Assert.InRange(Steps(new Sqp()), 1, Steps(null) - 2);
    }

    [Fact]
    public void TheIterationLimitIsNotConvergence()
    {
        var solution = new Mwp7().Solve(new() { Solver = new MemeticMinMax { MaxIterations = 2 } });
        Assert.Equal(SolveStatus.BudgetExhausted, solution.Status);
        Assert.Contains("MemeticMinMax reached a limit of its own before it settled.", solution.Notes);
    }

    [Fact]
    public void UnusableSettingsAreRefusedByName()
    {
        Assert.Throws<ArgumentOutOfRangeException>("OuterPoints", () => new MemeticMinMax { OuterPoints = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("StopDeviation", () => new MemeticMinMax { StopDeviation = double.NaN });
        Assert.Throws<ArgumentNullException>("Inner", () => new MemeticMinMax { Inner = null });
        Assert.Throws<ArgumentOutOfRangeException>("Agents", () => new MpAidea { Agents = 2 });
        Assert.Throws<ArgumentOutOfRangeException>("Beta", () => new NestedDeEda { Beta = 1.5 });
    }
}
