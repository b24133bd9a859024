using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Tests.Solving;

public class ReferenceTests
{
    public static TheoryData<string> Classic => [.. Catalogue.Classic.Select(benchmark => benchmark.Name)];

    // The slowest are left to the benchmark.
    public static TheoryData<string> Hard => [.. HardProblems.All.Select(benchmark => benchmark.Name).Except(["Portfolio30", "Knapsack", "Ripples5", "Ridge6", "Corners30", "Cone10"])];

    [Theory]
    [MemberData(nameof(Classic))]
    public void ReferenceDesignHasTheReferenceWorstCase(string name)
    {
        var benchmark = Find(name);
        Assert.Equal(benchmark.WorstCase, Audit.WorstCase(benchmark.Problem, [.. benchmark.Design]), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Classic))]
    public void ClassicProblemIsSolved(string name) => Assert.All([1, 2, 3], seed => AssertSolved(Find(name), seed));

    [Theory]
    [MemberData(nameof(Hard))]
    public void HardProblemIsSolved(string name) => AssertSolved(Find(name), 1);

    [Fact]
    public void WorstCaseIsFoundAmongThousandsOfRipples() => Assert.Equal(0.09, new Ripples(4).Assess(new(0)).Objectives[0].Value, 1e-6);

    [Fact]
    public void WorstCaseOnMovingKinksIsFollowed() => AssertSolved(new("Ridge3", new Ridge(3), 0, []), 1);

    [Fact]
    public void AuditRejectsAPoorDesignAndAFalseClaim()
    {
        var absorber = Find("Absorber");
        var hasty = absorber.Problem.Solve(new() { MaxEvaluations = 1 });
        double truth = Audit.WorstCase(absorber.Problem, hasty.DesignVector);
        Assert.True(truth > absorber.WorstCase + 1);
        Assert.True(Audit.Error(absorber.Problem, hasty, truth) > 1);
        Assert.Equal(double.PositiveInfinity, Audit.WorstCase(new Beam(), [0.02, 0.2]));
    }

    private static Benchmark Find(string name) => Catalogue.Classic.Concat(HardProblems.All).Single(benchmark => benchmark.Name == name);

    private static void AssertSolved(Benchmark benchmark, int seed)
    {
        var solution = benchmark.Problem.Solve(new() { Seed = seed });
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.InRange(Audit.Error(benchmark.Problem, solution, benchmark.WorstCase), 0, 1e-6);
    }
}
