using MinMaxDsl.Fronts.Tests.Problems;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Fronts.Tests;

public class LimitTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(100)]
    [InlineData(1000)]
    [InlineData(20_000)]
    public void EveryCallIsCountedAndTheBudgetHolds(long budget)
    {
        var problem = Formulas.Concave();
        var front = problem.SolveFront(new() { MaxEvaluations = budget });
        Assert.Equal(problem.Calls, front.Evaluations);
        Assert.InRange(front.Evaluations, 1, budget);
        Assert.Equal(SolveStatus.BudgetExhausted, front.Status);
        Assert.NotEmpty(front.Points);
        Assert.All(budget < 1000 ? [] : front.Points, point => Assert.Equal(point.Design.D, point.Objectives[0].Value, 1e-4));
    }

    [Fact]
    public void DerivedObjectivesCountEachCallBehindThem()
    {
        var problem = Formulas.Concave();
        var front = problem.WithAverage([0.1], [0.5], [0.7]).AsTradeOff().SolveFront(new() { MaxEvaluations = 5000 });
        Assert.Equal(4, front.Points[0].Objectives.Count);
        Assert.Equal(problem.Calls, front.Evaluations);
        Assert.InRange(front.Evaluations, 1, 5000);
    }

    [Fact]
    public void ABudgetTooSmallToReportIsRefused()
        => Assert.Contains("needs 3", Assert.Throws<ArgumentOutOfRangeException>(() => Formulas.Concave().SolveFront(new() { MaxEvaluations = 2 })).Message);

    [Fact]
    public void CancellingKeepsTheMaximisedPoints()
    {
        using var source = new CancellationTokenSource();
        var front = Formulas.Concave().SolveFront(new() { CancellationToken = source.Token, Progress = progress => (progress.Points > 4 ? source : null)?.Cancel() });
        Assert.Equal(SolveStatus.Cancelled, front.Status);
        Assert.InRange(front.Points.Count, 5, 100);
        Assert.All(front.Points, point => Assert.Equal(point.Design.D, point.Objectives[0].Value, 1e-5));
    }

    [Fact]
    public void CancellingAtOnceStillGivesAPoint()
    {
        var front = Formulas.Concave().SolveFront(new() { CancellationToken = new(canceled: true) });
        Assert.Equal(SolveStatus.Cancelled, front.Status);
        Assert.Single(front.Points);
        Assert.Contains(front.Notes, note => note.StartsWith("No design had yet been searched", StringComparison.Ordinal));
    }

    [Fact]
    public void ATimeLimitStopsTheSearch()
    {
        var front = new Tc2().SolveFront(new() { TimeLimit = TimeSpan.FromMilliseconds(20), Progress = _ => Thread.Sleep(25) });
        Assert.Equal(StopReason.TimeLimit, front.StopReason);
        Assert.Contains("TimeLimit", front.Notes[0]);
    }

    [Fact]
    public void TheSeedAloneDecidesTheResult()
    {
        double[] Run(int seed, int threads) => [.. new Tc4().SolveFront(new() { Seed = seed, Threads = threads, MaxEvaluations = 30_000 }).Points.SelectMany(point => point.DesignVector)];
        Assert.Equal(Run(3, 1), Run(3, 4));
        Assert.NotEqual(Run(3, 1), Run(4, 1));
    }

    [Fact]
    public void WithNoFeasibleDesignTheFrontIsThatOfTheLeastRelaxation()
    {
        var front = new Formulas((d, _) => d, (d, _) => 1 - d, (d, u) => Math.Abs(d - u) - 0.1).SolveFront();
        Assert.Equal(SolveStatus.Infeasible, front.Status);
        Assert.Equal(0.4, Assert.Single(front.Points).Constraints[0].Value, 1e-6);
        Assert.Contains("Limit by 0.4", front.Notes[0]);
    }

    [Fact]
    public void DesignsThatCanGiveNaNAreLeftOutAndNoted()
    {
        var front = new Formulas((d, _) => d, (d, u) => Math.Sqrt(0.7 - d - (0.1 * u))).SolveFront(new() { MaxPoints = 10 });
        Assert.InRange(front.Points[^1].Design.D, 0.59, 0.6);
        Assert.Contains(front.Notes, note => note.StartsWith("NaN came back", StringComparison.Ordinal));
    }

    [Fact]
    public void NaNEverywhereIsUndefined()
        => Assert.Equal(SolveStatus.Undefined, new Formulas((d, _) => d, (_, u) => Math.Sqrt(0.5 - u)).SolveFront().Status);

    [Fact]
    public void AnExceptionSurfacesWithItsPoint()
        => Assert.IsType<FormatException>(Assert.Throws<EvaluationException>(() => new Formulas((d, _) => d, (_, u) => u > 0.9 ? throw new FormatException() : u).SolveFront()).InnerException);

    [Fact]
    public void OneObjectiveIsRefusedWithAdvice()
        => Assert.Contains("AsTradeOff", Assert.Throws<InvalidOperationException>(() => new ConcaveFront().SolveFront()).Message);
}
