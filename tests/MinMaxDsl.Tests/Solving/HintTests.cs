using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Solving;

public class HintTests
{
    [Fact]
    public void StartingDesignIsKeptWhenNoSearchCouldFindIt()
    {
        var problem = new Formula((d, u) => Math.Abs(d - 0.123456) < 1e-9 ? -1 : Formula.Distance(d, u));
        Assert.Equal(0.25, problem.Solve().WorstCase.Value, 1e-8);
        Assert.Equal(-1, problem.SolveFrom(new(0.123456)).WorstCase.Value);
    }

    [Fact]
    public void SearchLeavesAPoorStartingDesign() => Assert.Equal(10, new Mwp10().SolveFrom(new(7.19344777)).Design.D, 1e-8);

    [Fact]
    public void KnownScenarioCountsWhenNoSearchCouldFindIt()
    {
        var problem = new Formula((d, u) => u == 0.3141 ? 2 + Formula.Distance(d, 0.8) : Formula.Distance(d, u));
        var solution = problem.SolveFrom(new(0.1), [new(0.9), new(0.3141)]);
        Assert.Equal((SolveStatus.Converged, 0.3141), (solution.Status, solution.WorstCase.Scenario.U));
        Assert.Equal(0.8, solution.Design.D, 1e-4);
        Assert.Equal(2, problem.Assess(new(0.8), new() { KnownScenarios = [[0.3141]] }).Objectives[0].Value);
    }

    [Fact]
    public void KnownScenarioLeadsUpANeedleBesideIt()
    {
        var problem = new Formula((d, u) => Math.Max(Formula.Distance(d, u), 3 - Math.Pow((u - 0.7) / 1e-7, 2)));
        Assert.Equal(3, problem.Solve(new() { KnownScenarios = [[0.7 + 1e-7]] }).WorstCase.Value, 1e-3);
    }

    [Fact]
    public void UnusableHintIsNamedBeforeAnyEvaluation()
    {
        var problem = new Formula(Formula.Distance);
        Assert.Contains("'d' is 2", Assert.Throws<ArgumentException>("StartingDesign", () => problem.SolveFrom(new(2))).Message);
        var undefined = Assert.Throws<ArgumentException>("KnownScenarios", () => problem.SolveFrom(new(0), [new(double.NaN)]));
        Assert.Contains("'u' is NaN", undefined.Message);
        var tooLong = Assert.Throws<ArgumentException>("KnownScenarios", () => problem.Solve(new() { KnownScenarios = [[0, 0]] }));
        Assert.Contains("but this one has 2", tooLong.Message);
        Assert.Equal(0, problem.Calls);
    }

    [Fact]
    public void KnownScenarioMustMeetTheAssumptions()
    {
        var refusal = Assert.Throws<ArgumentException>(() => new Disc().SolveFrom(new(0, 0), [new(0, 0), new(0.4, 0.4)]));
        Assert.Contains("scenario 1 breaks the assumption Radius", refusal.Message);
        Assert.Equal(4.2827854, new Disc().SolveFrom(new(0, 0), [new(0.3, 0.4)]).WorstCase.Value, 1e-6);
    }
}
