using MinMaxDsl.Interop;

namespace MinMaxDsl.Tests.Solving;

/// <summary>Only the constraints of a conflict give way, and the notes name sets from which no demand can be dropped.</summary>
public class ConflictTests
{
    [Fact]
    public void ABystanderIsNeitherBrokenNorBlamed()
    {
        var solution = new ProblemBuilder().Design("x", 0, 10).Design("y", 0, 100).Uncertain("u", 0, 3)
            .Objective("gain", (d, _) => d[1], maximize: true)
            .Constraint("cap", (d, _) => d[1], atMost: 2)
            .Constraint("level", (d, u) => d[0] + u[0], 5, 6)
            .Build()
            .Solve();
        AssertExcesses(solution, 0, 1);
        Assert.Equal(2, solution.WorstCase.Value, 1e-6);
        Assert.Equal(["level at least 5 when u = 0; level at most 6 when u = 3."], Conflicts(solution));
    }

    [Fact]
    public void EachOfTwoConflictsGivesWayByWhatItNeeds()
    {
        var solution = new ProblemBuilder().Design("x", 0, 100, 3).Uncertain("u", 0, 1)
            .Objective("gain", (d, _) => d.Sum(), maximize: true)
            .Constraint("wide", (d, u) => d[0] + (9 * u[0]), 20, 21)
            .Constraint("slight", (d, u) => d[1] + (2 * u[0]), 5, 6)
            .Constraint("shared", (d, _) => d[1] + d[2], atMost: 30)
            .Build()
            .Solve();
        AssertExcesses(solution, 4, 0.5, 0);
        Assert.Equal(46, solution.WorstCase.Value, 1e-5);
        Assert.Equal(
            ["slight at least 5 when u = 0; slight at most 6 when u = 1.", "wide at least 20 when u = 0; wide at most 21 when u = 1."],
            Conflicts(solution).Order());
    }

    [Fact]
    public void ACycleIsNamedWholeAndWithoutItsNeighbours()
    {
        var solution = new ProblemBuilder().Design("x", -10, 10, 4)
            .Objective("cost", (d, _) => d.Sum(x => x * x) - (100 * d[3]))
            .Constraint("a", (d, _) => d[0] - d[1], atLeast: 1)
            .Constraint("b", (d, _) => d[1] - d[2], atLeast: 1)
            .Constraint("c", (d, _) => d[2] - d[0], atLeast: 1)
            .Constraint("neighbour", (d, _) => d[3] + d[0], atMost: 1)
            .Build()
            .Solve();
        AssertExcesses(solution, 1, 1, 1, 0);
        Assert.Equal(["a at least 1; b at least 1; c at least 1."], Conflicts(solution));
    }

    [Fact]
    public void ManyTiedScenariosAreCutDownToTwoOpposingDemands()
    {
        // At the least relaxation x[0] is 0, so every value of its weight ties.
        var solution = new ProblemBuilder().Design("x", 0, 10, 2).Design("y", 5, 10).Uncertain("v", 0.4, 0.6).Uncertain("w", 0.5, 0.7)
            .Objective("cost", (d, _) => d[0] + (5 * d[1]))
            .Constraint("link", (d, u) => (d[0] * u[0]) + (d[1] * u[1]) - d[2], 0, 0)
            .Build()
            .Solve();
        Assert.Matches("^link at least 0 when [^;]*; link at most 0 when [^;]*$", Assert.Single(Conflicts(solution)));
    }

    private static void AssertExcesses(Solution solution, params double[] excesses)
    {
        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal(excesses.Select(excess => excess == 0), solution.Constraints.Select(constraint => constraint.IsSatisfied));
        Assert.All(solution.Constraints.Zip(excesses), pair => Assert.Equal(pair.Second, Math.Max(-pair.First.Margin, 0), 1e-6));
    }

    private static string[] Conflicts(Solution solution)
    {
        const string Start = "These demands conflict: ";
        return [.. solution.Notes.Where(note => note.StartsWith(Start, StringComparison.Ordinal)).Select(note => note[Start.Length..])];
    }
}
