using MinMaxDsl.Problems;
using MinMaxDsl.Results;

namespace MinMaxDsl.Tests.Solving;

public class HistoryTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void HistoryRisesInEvaluationsAndEndsWithTheResult(bool prove)
    {
        var solution = new Beam().Solve(new() { Prove = prove });
        Assert.True(solution.History.Count > 2);
        Assert.All(solution.History.Zip(solution.History.Skip(1)), pair => Assert.True(pair.First.Evaluations < pair.Second.Evaluations));
        Assert.Equal(new() { Evaluations = solution.Evaluations, WorstCase = solution.WorstCase.Value, Elapsed = solution.Elapsed }, solution.History[^1]);
    }

    [Fact]
    public void HistoryIsTheReportedProgressWhetherOrNotAnyoneListens()
    {
        List<SolveProgress> heard = [];
        var listened = new VibrationAbsorber().Solve(new() { Progress = heard.Add });
        Assert.All(listened.History.SkipLast(1), entry => Assert.Contains(entry, heard));
        Assert.Equal(Timeless(listened.History), Timeless(new VibrationAbsorber().Solve().History));
    }

    [Fact]
    public void InfeasibleSolutionKeepsItsHistory()
    {
        var solution = new Beam { Span = 100 }.Solve();
        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal(solution.Relaxation, solution.History[^1].Violation);
    }

    [Fact]
    public void FrontCountsItsPoints()
    {
        var front = new Beam().AsTradeOff().SolveFront(new() { MaxPoints = 5 });
        Assert.True(front.History.Count > 2);
        Assert.Equal((front.Evaluations, front.Ideal[0], front.Points.Count), (front.History[^1].Evaluations, front.History[^1].WorstCase, front.History[^1].Points));
    }

    [Fact]
    public void MillionStepsLeaveUnderFortyEntriesADecade()
    {
        var log = new HistoryLog();
        for (long spent = 1; spent <= 1_000_000; spent++)
        {
            log.Offer(new() { Evaluations = spent });
        }

        Assert.InRange(log.EndingIn(new Beam().Assess([0.1, 0.1]), 1, 1_000_000, TimeSpan.Zero).Length, 150, 240);
    }

    private static IEnumerable<SolveProgress> Timeless(IEnumerable<SolveProgress> history) => history.Select(entry => entry with { Elapsed = default });
}
