using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Tests.Solving;

public partial class ConstraintTests
{
    [Fact]
    public void ConstraintHoldsInItsOwnWorstScenario()
    {
        var beam = new Beam { Span = 3 };
        var solution = beam.Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(0.02, solution.Design.Width, 1e-9);
        Assert.Equal(beam.BestDepth, solution.Design.Depth, 1e-8);
        Assert.Equal(2e4, solution.Constraints[0].Scenario.Load);
        Assert.Equal(beam.Stress(solution.Design.Width, solution.Design.Depth, 2e4), solution.Constraints[0].Value);
        Assert.InRange(solution.Constraints[0].Value, 249.999e6, 250e6);
        Assert.Equal(0, solution.Relaxation);
    }

    [Fact]
    public void MaximisingGuardsAgainstTheLowestValue()
    {
        var solution = new Newsstand().Solve();
        Assert.Equal(40, solution.Design.Stock, 1e-6);
        Assert.Equal(80, solution.WorstCase.Value, 1e-6);
    }

    [Theory]
    [InlineData(1, 1 / 0.9)]
    [InlineData(-1, 2 / 1.1)]
    public void BothLimitsOfOneMethodsOutputHold(double sign, double expected)
    {
        var solution = new Window(sign).Solve();
        Assert.Equal(expected, solution.Design.X, 1e-7);
        Assert.Equal(sign > 0 ? 1 : 2, solution.Constraints[0].Value, 1e-7);
        Assert.True(solution.IsFeasible);
    }

    [Fact]
    public void EqualLimitsMakeAnEquation()
    {
        var solution = new Circle().Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(-Math.Sqrt(2), solution.WorstCase.Value, 1e-7);
    }

    [Fact]
    public void InfeasibleProblemGivesTheBestDesignUnderTheLeastRelaxation()
    {
        var solution = new Overasked().Solve();
        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.False(solution.IsFeasible);
        Assert.Equal(3, solution.Relaxation, 1e-6);
        Assert.Equal(4, solution.Design.X, 1e-3);
        Assert.Equal(5, solution.WorstCase.Value, 1e-5);
        Assert.Contains("least relaxation found: Miss by 3.", solution.Notes[0]);
    }

    [Fact]
    public void ConflictingConstraintsGiveWayTogether()
    {
        var solution = new Sliver(0.4).Solve();
        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal(472.4224, solution.Relaxation, 1e-3);
        const string Conflict = "These demands conflict: Supply at least 0 when v = 1.4, u = 1.4; Capacity at most 600 when v = 0.6.";
        Assert.Contains(Conflict, solution.Notes);
    }

    [Fact]
    public void ScenariosThatConflictAreNamed()
    {
        var solution = new NeverFeasible().Solve();
        string note = Assert.Single(solution.Notes, note => note.StartsWith("These demands conflict", StringComparison.Ordinal));
        string[] demands = note[(note.IndexOf(':') + 2)..^1].Split("; ");
        Assert.Equal(["Limit at most 0 when u1 = 0", "Limit at most 0 when u1 = 10"], demands.Order());
    }

    [Fact]
    public void ConstraintOutOfReachIsNamedWithItsScenario()
    {
        var solution = new BrokenFront().Solve();
        Assert.Contains("No design within the bounds was found that keeps Limit at most 0 when u = 5.12.", solution.Notes);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(27)]
    [InlineData(28)]
    public void RoundingAtTheEdgeOfAFlatConstraintIsNotInfeasibility(int seed)
    {
        var solution = new GfPair(GfHost.Rastrigin, GfConstraint.C2q, size: 2).Solve(new() { Seed = seed });
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(89.538113, solution.WorstCase.Value, 1e-6);
    }

    [Fact]
    public void WorstCaseOnACuspIsFoundToTheLastBit()
    {
        var problem = new GfPair(GfHost.Mwp8, GfConstraint.C7);
        Assert.Equal([problem.Cusp], problem.Assess([4.0]).Constraints[0].ScenarioVector);
    }

    [Theory]
    [InlineData(1.005, true)]
    [InlineData(1.02, false)]
    public void DeclaredToleranceDecidesFeasibility(double x, bool expected)
        => Assert.Equal(expected, new Lenient().Assess(new(x)).IsFeasible);

    private sealed partial class Newsstand
    {
        [Objective(Maximize = true)]
        private static double Profit([Design(0, 200)] double stock, [Uncertain(40, 120)] double demand)
            => 3 * Math.Min(stock, demand) - stock;
    }

    private sealed partial class Window(double sign)
    {
        private void Run(
            [Design(0, 5)] double x,
            [Uncertain(0.9, 1.1)] double gain,
            [Objective] out double cost,
            [Constraint(AtLeast = 1, AtMost = 2)] out double level)
        {
            cost = sign * x;
            level = gain * x;
        }
    }

    private sealed partial class Circle
    {
        [Objective]
        private static double Sum([Design(-2, 2)] double x, [Design(-2, 2)] double y) => x + y;

        [Constraint(AtLeast = 1, AtMost = 1)]
        private static double Radius(double x, double y) => x * x + y * y;
    }

    private sealed partial class Overasked
    {
        [Objective]
        private static double Cost([Design(0, 10)] double x, [Design(0, 10)] double y, [Uncertain(0, 10)] double u)
            => Math.Pow(x - 5, 2) + Math.Pow(y - 5, 2) - Math.Pow(u - 5, 2);

        [Constraint]
        private static double Miss(double x, double y, double u) => Math.Pow(x + 2 * y - 8 - 0.4 * u, 2) - 1;
    }

    private sealed partial class Lenient
    {
        [Objective]
        private static double Cost([Design(0, 2)] double x) => -x;

        [Constraint(AtMost = 1, Tolerance = 0.01)]
        private static double Size(double x) => x;
    }
}
