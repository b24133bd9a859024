using MinMaxDsl.Interop;

namespace MinMaxDsl.Tests.Solving;

/// <summary>Forms that people often type: penalties, resonances, switches and generous ranges of time. Each has a closed form.</summary>
public class CommonFormTests
{
    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void APenaltyOnASumOfManyLoadsIsAvoidedInEveryScenario(int seed)
    {
        var problem = new ProblemBuilder().Design("capacity", lower: 0).Uncertain("load", 0, 10, 24)
            .Objective("cost", (d, u) => (12 * d[0]) + (u.Sum() > d[0] ? 5000 : 0))
            .Build();
        Assert.InRange(problem.Solve(new() { Seed = seed }).DesignVector[0], 240, 240.001);
        Assert.Equal(7400, problem.Assess([200], new() { Seed = seed }).Objectives[0].Value);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnIncumbentIsHeldAgainstTheScenarioOfLeastClearance(int seed)
    {
        // The worst corner alternates, and the margin at any corner is a whole number, where a design can rest.
        var problem = new ProblemBuilder().Design("margin", lower: 0).Uncertain("error", 0, 1, 24)
            .Objective("cost", (d, u) => d[0] + (u.Select((x, i) => i % 2 == 0 ? x : 1 - x).Sum() > d[0] ? 100 : 0))
            .Build();
        Assert.InRange(problem.Solve(new() { Seed = seed }).DesignVector[0], 24, 24.001);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e12)]
    [InlineData(double.PositiveInfinity)]
    public void AStiffnessJustClearsEveryResonance(double bound)
    {
        var solution = new ProblemBuilder().Design("k", 0, bound).Uncertain("frequency", 0, 400)
            .Objective("cost", (d, _) => d[0])
            .Constraint("amplitude", (d, u) => 1 / Math.Abs(d[0] - (u[0] * u[0])), atMost: 0.01)
            .Build()
            .Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.InRange(solution.DesignVector[0], 160_100 - 1e-3, 160_101);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void TheCheaperOfTwoSwitchedPlantsIsChosen(int seed)
    {
        const double BigM = 1e9;
        var solution = new ProblemBuilder().Design("open", 0, 1, 2, isInteger: true).Design("output", 0, 1000, 2)
            .Uncertain("demand", 80, 120)
            .Objective("cost", (d, _) => (5000 * d[0]) + (800 * d[1]) + (2 * d[2]) + (30 * d[3]))
            .Constraint("first", (d, _) => d[2] - (BigM * d[0]))
            .Constraint("second", (d, _) => d[3] - (BigM * d[1]))
            .Constraint("shortfall", (d, u) => u[0] - d[2] - d[3])
            .Build()
            .Solve(new() { Seed = seed });
        Assert.Equal(4400, solution.WorstCase.Value, 1e-3);
    }

    [Fact]
    public void AnEarlyPeakIsFoundInAGenerousRangeOfTime()
    {
        static double Level(double time) => Math.Exp(-0.1 * time) - Math.Exp(-2 * time);
        var solution = new ProblemBuilder().Design("dose", 0, 1e6).Uncertain("time", 0, 1e9)
            .Objective("dose given", (d, _) => d[0], maximize: true)
            .Constraint("concentration", (d, u) => d[0] * Level(u[0]), atMost: 10)
            .Build()
            .Solve();
        Assert.Equal(10 / Level(Math.Log(20) / 1.9), solution.WorstCase.Value, 1e-4);
    }

    [Theory]
    [InlineData(1, 10)]
    [InlineData(2, 1e6)]
    public void LimitsInDifferentUnitsGiveWayInProportionWhateverTheSeedAndBounds(int seed, double bound)
    {
        // 200 x = 100 (1 + t) and x = 2 (1 - t) meet at t = 0.6.
        var solution = new ProblemBuilder().Design("x", 0, bound)
            .Objective("cost", (d, _) => d[0])
            .Constraint("mass", (d, _) => 200 * d[0], atMost: 100, unit: "kg")
            .Constraint("reach", (d, _) => d[0], atLeast: 2, unit: "m")
            .Build()
            .Solve(new() { Seed = seed });
        Assert.Equal(0.8, solution.DesignVector[0], 1e-6);
    }
}
