using System.Collections.Concurrent;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Tests.Solving;

public partial class OptionTests
{
    public static TheoryData<string, SolveOptions> Unusable => new()
    {
        { "MaxEvaluations", new() { MaxEvaluations = 0 } },
        { "MaxEvaluations", new() { MaxEvaluations = 1 } },
        { "TimeLimit", new() { TimeLimit = TimeSpan.Zero } },
        { "Tolerance", new() { Tolerance = 0 } },
        { "Tolerance", new() { Tolerance = double.NaN } },
        { "Threads", new() { Threads = 0 } },
    };

    [Theory]
    [MemberData(nameof(Unusable), DisableDiscoveryEnumeration = true)]
    public void UnusableOptionIsNamedBeforeAnyEvaluation(string member, SolveOptions options)
    {
        var problem = new Formula(Formula.Distance);
        Assert.Contains(member, Assert.Throws<ArgumentOutOfRangeException>(() => problem.Solve(options)).Message);
        Assert.Contains(member, Assert.Throws<ArgumentOutOfRangeException>(() => problem.Assess(new(0), options)).Message);
        Assert.Equal(0, problem.Calls);
    }

    [Fact]
    public void SeedAloneDecidesTheResult()
    {
        var threads = new ConcurrentDictionary<int, bool>();
        int slowCalls = 0;
        var problem = new Formula((d, u) =>
        {
            // Only slow batches are shared, so the model waits until a second thread has called it.
            threads[Environment.CurrentManagedThreadId] = true;
            if (threads.Count == 1 && --slowCalls > 0)
            {
                Thread.Sleep(2);
            }
            return Math.Sin(9 * d * u) + Formula.Distance(d, u);
        });
        (double, double, long) Run(int seed, int? count)
        {
            var solution = problem.Solve(new() { Seed = seed, Threads = count });
            return (solution.Design.D, solution.WorstCase.Scenario.U, solution.Evaluations);
        }

        slowCalls = 100;
        var alone = Run(7, null);
        Assert.Equal([Environment.CurrentManagedThreadId], threads.Keys);
        slowCalls = int.MaxValue;
        Assert.Equal(alone, Run(7, 2));
        Assert.Equal(alone, Run(7, 5));
        Assert.True(threads.Count > 1);
        Assert.NotEqual(alone, Run(8, 1));
    }

    [Fact]
    public void LooserToleranceCostsLess()
    {
        long Cost(double tolerance) => Enumerable.Range(1, 5).Sum(seed => new Chebyshev(6).Solve(new() { Seed = seed, Tolerance = tolerance }).Evaluations);
        Assert.True(Cost(1e-2) < Cost(1e-8));
    }

    [Fact]
    public void ProgressEndsAtTheResult()
    {
        List<SolveProgress> reports = [];
        var solution = new Beam().Solve(new() { Progress = reports.Add });
        Assert.Equal(reports.Select(report => report.Evaluations).Order(), reports.Select(report => report.Evaluations));
        Assert.Equal(solution.WorstCase.Value, reports[^1].WorstCase, 1e-9);
        Assert.Equal(0, reports[^1].Violation);
    }

    [Theory]
    [InlineData(1, 1, 1, 1, 1)]
    [InlineData(1e-9, 1e9, 1e6, 1e9, 1e-9)]
    [InlineData(1e12, 1e-3, 1e-15, 1e-20, 1e20)]
    public void UnitsDoNotChangeTheAnswer(double x, double y, double u, double cost, double limit)
    {
        var solution = new Rescaled(x, y, u, cost, limit).Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal((3 - Math.Sqrt(5)) / 2 - 3.0 / 16, solution.WorstCase.Value / cost, 1e-8);
        Assert.Equal((1 - Math.Sqrt(5)) / 2, solution.Design.Y / y, 1e-8);
    }

    [Fact]
    public void LargeConstantDoesNotHideTheOptimum()
        => Assert.Equal(0.3, new Formula((d, u) => 1e6 + Formula.Distance(d + 0.2, u)).Solve().Design.D, 1e-6);

    private sealed partial class Rescaled(double xUnit, double yUnit, double uUnit, double costUnit, double limitUnit)
    {
        private double[] Bounds => [10 * xUnit, 10 * yUnit];

        private double Left => -Right;

        private double Right => Bounds[0];

        private double Bottom => -Top;

        private double Top => Bounds[1];

        private static double Start => 0;

        private double End => uUnit;

        [Objective]
        private double Cost([Design(LowerFrom = nameof(Left), UpperFrom = nameof(Right))] double x, [Design(LowerFrom = nameof(Bottom), UpperFrom = nameof(Top))] double y)
            => costUnit * (Math.Pow(x / xUnit, 2) / 3 + Math.Pow(y / yUnit, 2) + x / xUnit / 2);

        [Constraint]
        private double Limit(double x, double y, [Uncertain(LowerFrom = nameof(Start), UpperFrom = nameof(End))] double u)
        {
            double a = x / xUnit, b = y / yUnit, t = u / uUnit;
            return limitUnit * (Math.Pow(1 - a * a * t * t, 2) - a * t * t - b * b + b);
        }
    }
}
