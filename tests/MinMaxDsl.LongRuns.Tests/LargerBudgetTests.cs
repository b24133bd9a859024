using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

public class LargerBudgetTests : InFolder
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ARunOutOfBudgetGoesOnAndPaysForNothingTwice(bool isMemetic)
    {
        var pump = new Pump();
        var optimum = new Pump().Solve().WorstCase.Value;
        var options = new SolveOptions { Checkpoint = Saved, Solver = isMemetic ? new MemeticMinMax() : null };
        Solution solution = null;
        foreach (var (run, limit) in ((long?[])[40, 100, null]).Index())
        {
            Assert.Equal(SolveStatus.BudgetExhausted, solution?.Status ?? SolveStatus.BudgetExhausted);
            solution = pump.Solve(options with { MaxEvaluations = limit });
            Assert.InRange(solution.Evaluations, pump.Calls - (4 * run), Math.Min(pump.Calls, limit ?? long.MaxValue));
        }

        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(optimum, solution.WorstCase.Value, 1e-5);
    }

    [Fact]
    public void TheContinuationCanItselfBeResumed()
    {
        string Continue(string path, int last)
        {
            using var stop = new CancellationTokenSource();
            var options = new SolveOptions { Checkpoint = path, Solver = new MemeticMinMax(), MaxEvaluations = 9000 };
            new Pump().Solve(options with { MaxEvaluations = 3000 });
            new Pump { OnCall = call => stop.CancelIf(call == last) }.Solve(options with { CancellationToken = stop.Token });
            return Bits.Of(new Pump().Solve(options));
        }

        Assert.Equal(Continue(Saved + 1, 0), Continue(Saved + 2, 700));
    }

    [Fact]
    public void AFrontGrowsWithItsBudget()
    {
        var pump = new Pump();
        var first = pump.AsTradeOff().SolveFront(new() { Checkpoint = Saved, MaxEvaluations = 400, MaxPoints = 20 });
        var second = pump.AsTradeOff().SolveFront(new() { Checkpoint = Saved, MaxPoints = 20 });
        Assert.Equal((SolveStatus.BudgetExhausted, SolveStatus.Converged), (first.Status, second.Status));
        Assert.True(first.Points.Count <= 10 && second.Points.Count == 20);
        Assert.InRange(pump.Calls - second.Evaluations, 0, 4);
    }

    [Fact]
    public void AMethodThatWatchesItsBudgetGoesOnToo()
    {
        var solver = new MacsMinMax { UsesSurrogate = false, ArchivePoints = 50, ScenarioPoints = [20] };
        var options = new FrontOptions { Checkpoint = Saved, Solver = solver };
        var first = new Tc4().SolveFront(options with { MaxEvaluations = 5000 });
        List<SolveProgress> seen = [];
        var second = new Tc4().SolveFront(options with { MaxEvaluations = 20_000, Progress = seen.Add });
        Assert.InRange(seen.First(progress => progress.Evaluations > 0).Evaluations, first.Evaluations, second.Evaluations);
        Assert.InRange(second.Evaluations, 15_000, 20_000);
    }

    [Fact]
    public void ASolverThatGaveUpStartsAgainFromItsBest()
    {
        var options = new SolveOptions { Checkpoint = Saved, Solver = new MemeticMinMax { MaxIterations = 1 }, MaxEvaluations = 100_000 };
        var first = new VibrationAbsorber().Solve(options);
        var second = new VibrationAbsorber().Solve(options with { MaxEvaluations = 200_000 });
        Assert.InRange(second.Evaluations, first.Evaluations + 1, 200_000);
        Assert.True(second.WorstCase.Value <= first.WorstCase.Value + 1e-9);
    }

    [Fact]
    public void ABudgetBelowWhatWasSpentIsRefused()
    {
        new Pump().Solve(new() { Checkpoint = Saved, MaxEvaluations = 2000 });
        var refusal = Assert.Throws<CheckpointException>(() => new Pump().Solve(new() { Checkpoint = Saved, MaxEvaluations = 50 }));
        Assert.Contains("has already spent", refusal.Message);
    }
}
