namespace MinMaxDsl.Tests.Solving;

public class FaultTests
{
    [Fact]
    public void NaNInAnyScenarioRulesADesignOut()
    {
        var solution = new Formula((d, u) => d + Math.Sqrt(d - 0.6 * u)).Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.InRange(solution.Design.D, 0.6, 0.6 + 1e-6);
        Assert.Matches(@"NaN came back [\d,]+ times, for example from Cost at d = [\d.]+, u = [\d.]+", solution.Notes[0]);
    }

    [Fact]
    public void NaNFromAConstraintCountsToo()
        => Assert.InRange(new Formula((d, u) => d, (d, u) => -Math.Sqrt(d - 0.6 * u)).Solve().Design.D, 0.6, 0.6 + 1e-6);

    [Fact]
    public void NarrowBandOfNaNLeavesNoUsableDesign()
    {
        var problem = new Formula((d, u) => Math.Abs(u - 0.37) < 1e-3 ? double.NaN : d);
        var solution = problem.Solve();
        Assert.Equal(SolveStatus.Undefined, solution.Status);
        Assert.Equal(double.NaN, solution.WorstCase.Value);
        Assert.Equal(0.37, solution.WorstCase.Scenario.U, 1e-3);
        Assert.False(problem.Assess(new(0.5)).IsFeasible);
    }

    [Fact]
    public void BandOfNaNThatMovesWithTheDesignLeavesNoUsableDesign()
        => Assert.Equal(SolveStatus.Undefined, new Formula((d, u) => Math.Abs(u - d) < 0.01 ? double.NaN : d).Solve().Status);

    [Fact]
    public void InfinitelyBadValuesAreAvoided()
        => Assert.Equal(0.7, new Formula((d, u) => d < 0.7 * u ? double.PositiveInfinity : d).Solve().Design.D, 1e-6);

    [Fact]
    public void ConstantObjectiveConverges()
    {
        var solution = new Formula((d, u) => 0, (d, u) => 0.9 * u - d).Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.InRange(solution.Design.D, 0.9, 1);
    }

    [Fact]
    public void NoiseDoesNotKeepTheSearchGoingForEver()
    {
        var noise = new Random(1);
        var solution = new Formula((d, u) => Formula.Distance(d + 0.2, u) + 1e-4 * noise.NextDouble()).Solve();
        Assert.Equal(0.3, solution.Design.D, 1e-3);
        Assert.InRange(solution.Evaluations, 1, 500_000);
        Assert.StartsWith("Cost jitters by about", solution.Notes[0]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ExceptionSurfacesWithItsPoint(int threads)
    {
        var problem = new Formula(
            (d, u) => u is > 0.7 and < 0.701 ? throw new TimeoutException("The mesh failed.") : Formula.Distance(d, u));
        var failure = Assert.Throws<EvaluationException>(() => problem.Solve(new() { Threads = threads }));
        Assert.IsType<TimeoutException>(failure.InnerException);
        Assert.InRange(failure.ScenarioVector[0], 0.7, 0.701);
        string point = FormattableString.Invariant($"d = {failure.DesignVector[0]}, u = {failure.ScenarioVector[0]}");
        Assert.Equal($"Formula.Cost threw TimeoutException at {point}: The mesh failed.", failure.Message);
    }
}
