using MinMaxDsl.Interop;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

/// <summary>Release 0.1.0 wrote these files, which must never be written again.</summary>
public class Format1Tests : InFolder
{
    private static IProblem Watson => Catalogue.Field.Single(benchmark => benchmark.Name == "Watson").Problem;

    [Fact]
    public void ASolutionComesBackWhole()
    {
        var solution = Watson.Solve(new() { Checkpoint = Open("default") });
        Assert.Equal((0.19446601125700624, 42_025, true), (solution.WorstCase.Value, solution.Evaluations, solution.History.Count > 2));
        Assert.Equal((SolveStatus.Converged, StopReason.Completed, true), (solution.Status, solution.StopReason, solution.IsChecked));
        Assert.Contains("read from the checkpoint file", solution.Notes[0]);
    }

    [Fact]
    public void AnAssessmentComesBackWhole()
    {
        var assessment = Watson.Assess([-0.5, -0.5], new() { Checkpoint = Open("assessed") });
        Assert.Equal((0.3125, false, true), (assessment.Constraints[0].Value, assessment.IsFeasible, assessment.IsChecked));
        Assert.Contains("read from the checkpoint file", assessment.Notes[0]);
    }

    [Fact]
    public void AFrontWhoseWeightsWereNotStoredComesBackWhole()
    {
        var front = new ProblemBuilder("Two").Design("x", 0, 1).Uncertain("u", 0, 0.1)
            .Objective("f", (d, u) => (d[0] * d[0]) + u[0]).Objective("g", (d, u) => ((1 - d[0]) * (1 - d[0])) + u[0]).Build()
            .SolveFront(new() { Checkpoint = Open("weights"), Solver = new ScalarizedMinMax { Weights = [1, 3] } });
        Assert.Equal((0.6339745962155611, 23_777), (front.Points.Single().DesignVector[0], front.Evaluations));
    }

    [Fact]
    public void ASnapshotGivesWayToItsFindings()
    {
        var solution = new VibrationAbsorber().Solve(new() { Checkpoint = Open("snapshot") });
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(2.62252, solution.WorstCase.Value, 1e-5);
        Assert.Contains(solution.Notes, note => note.Contains("after 3,1"));
    }

    [Theory]
    [InlineData(true, SolveStatus.Undefined)]
    [InlineData(false, SolveStatus.Converged)]
    public void AnUndefinedResultStandsOnlyWhileItIsTrue(bool hasGap, SolveStatus expected)
    {
        var problem = new ProblemBuilder("Gap").Design("x", 0, 1).Uncertain("u", 0, 1)
            .Objective("f", (d, u) => hasGap && u[0] == 0 ? double.NaN : Math.Pow(d[0] - u[0], 2)).Build();
        Assert.Equal(expected, problem.Solve(new() { Checkpoint = Open("undefined") }).Status);
    }

    [Fact]
    public void ABrokenConstraintThatWasStoredAsMetIsSolvedAgain()
    {
        var solution = new ProblemBuilder("Stock").Design("x", 0, 1e12).Uncertain("u", 5, 10).Objective("f", (d, _) => d[0])
            .Constraint("g", (d, u) => d[0] - u[0], atLeast: 0).Build().Solve(new() { Checkpoint = Open("wide") });
        Assert.Equal(10, solution.WorstCase.Value, 1e-7);
        Assert.True(File.Exists(Saved + ".previous"));
    }

    private string Open(string name)
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", $"v1-{name}.checkpoint"), Saved);
        return Saved;
    }
}
