using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Tests.Solving;

public class LimitTests
{
    private static readonly int[] Budgets = [.. Enumerable.Range(2, 60), 100, 150, 333, 1000, 3000, 10_000];

    [Fact]
    public void EveryCallIsCountedAndTheBudgetIsNeverExceeded()
    {
        foreach (int budget in Budgets)
        {
            var solved = new Formula(Formula.Distance, (d, u) => d + u - 1.4);
            var assessed = new Formula(Formula.Distance);
            var solution = solved.Solve(new() { MaxEvaluations = budget });
            assessed.Assess(new(0.2), new() { MaxEvaluations = budget });
            Assert.Equal(solved.Calls, solution.Evaluations);
            Assert.InRange(solved.Calls, 2, budget);
            Assert.InRange(assessed.Calls, 2, budget);
            Assert.Equal(Formula.Distance(solution.Design.D, solution.WorstCase.Scenario.U), solution.WorstCase.Value);
        }
    }

    [Fact]
    public void TinyBudgetsSuitEveryKindOfProblem()
    {
        foreach (var problem in HardProblems.All.Select(benchmark => benchmark.Problem))
        {
            foreach (int budget in (int[])[21, 25, 40, 90, 400, 1500])
            {
                var solution = problem.Solve(new() { MaxEvaluations = budget });
                Assert.InRange(solution.Evaluations, 1, budget);
                Assert.All(solution.DesignVector.Zip(problem.Info.DesignDomains), pair => Assert.True(pair.Second.Contains(pair.First)));
                Assert.Contains(solution.Notes, note => note.Contains("MaxEvaluations", StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void ModestBudgetStillSolvesTheAbsorber()
    {
        var absorber = Catalogue.Classic[^1];
        var solution = absorber.Problem.Solve(new() { MaxEvaluations = 5000 });
        Assert.InRange(Audit.Error(absorber.Problem, solution, absorber.WorstCase), 0, 1e-6);
    }

    [Fact]
    public void SpentBudgetIsReported()
        => Assert.Equal(SolveStatus.BudgetExhausted, new Beam().Solve(new() { MaxEvaluations = 30 }).Status);

    [Fact]
    public void SearchCutShortPrefersADesignThatMeetsTheConstraints()
    {
        var knapsack = new Knapsack();
        var solution = knapsack.Solve(new() { MaxEvaluations = 100_000 });
        Assert.InRange(knapsack.WorstCaseOf(solution.DesignVector), 0.85 * knapsack.Optimum, knapsack.Optimum);
    }

    [Fact]
    public void TimeLimitStopsASlowProblem()
    {
        var slow = new Formula((d, u) =>
        {
            Thread.Sleep(5);
            return Formula.Distance(d, u);
        });
        var solution = slow.Solve(new() { TimeLimit = TimeSpan.FromMilliseconds(200) });
        Assert.Equal(SolveStatus.BudgetExhausted, solution.Status);
        Assert.Contains("TimeLimit", solution.Notes[0]);
        Assert.InRange(slow.Calls, 2, 200);
    }

    [Fact]
    public void CancellingKeepsTheBestDesignSoFar()
    {
        using var source = new CancellationTokenSource();
        var solution = new Formula(Formula.Distance).Solve(new() { CancellationToken = source.Token, Progress = _ => source.Cancel() });
        Assert.Equal(SolveStatus.Cancelled, solution.Status);
        Assert.Equal(0.25, solution.WorstCase.Value, 1e-6);
    }

    [Fact]
    public void CancellingBeforehandSpendsOnlyTheFinalCheck()
    {
        var solution = new Beam().Solve(new() { CancellationToken = new(canceled: true) });
        Assert.Equal((SolveStatus.Cancelled, 2), (solution.Status, solution.Evaluations));
    }

    [Fact]
    public void ProblemMayThrowOnTheSameToken()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        var problem = new Formula((d, u) =>
        {
            calls++;
            if (calls == 500)
            {
                source.Cancel();
            }

            source.Token.ThrowIfCancellationRequested();
            return Formula.Distance(d, u);
        });
        var solution = problem.Solve(new() { CancellationToken = source.Token });
        Assert.Equal(SolveStatus.Cancelled, solution.Status);
        Assert.Equal(0.25, solution.WorstCase.Value, 1e-6);
    }
}
