using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Tests.Solving;

public class ReferenceTests
{
    // These are left to the benchmark.
    private static readonly string[] Slow =
    [
        "Portfolio150", "Knapsack", "Ball150", "Ellipsoid150", "Sourcing100", "Loading60", "Kinks10", "Bars",
        "Ripples5", "Ridge6", "Corners30", "Cone10", "GFf2-20+GFc8", "GFf2-40+GFc8", "GFf2-50+GFc8",
    ];

    private static readonly Benchmark[] All = [.. Catalogue.All, .. HardProblems.All];

    public static TheoryData<string> WithDesigns
        => [.. Catalogue.All.Where(benchmark => benchmark.Design.Count > 0).Select(benchmark => benchmark.Name)];

    public static TheoryData<string> Quick => [.. All.Select(benchmark => benchmark.Name).Except(Slow)];

    [Theory]
    [MemberData(nameof(WithDesigns))]
    public void ReferenceDesignHasTheReferenceWorstCase(string name)
    {
        var benchmark = Find(name);
        var (worstCase, violation) = Audit.Truth(benchmark.Problem, [.. benchmark.Design]);
        Assert.Equal(benchmark.Relaxation, violation, benchmark.ConstraintTolerance);
        bool agrees = Math.Abs(worstCase - benchmark.WorstCase) <= 3e-8 * (1 + Math.Abs(worstCase));
        Assert.True(double.IsNaN(benchmark.WorstCase) || agrees, $"{worstCase}");
    }

    [Theory]
    [MemberData(nameof(Quick))]
    public void ProblemIsSolved(string name) => AssertSolved(Find(name), 1);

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

    private static Benchmark Find(string name) => All.Single(benchmark => benchmark.Name == name);

    private static void AssertSolved(Benchmark benchmark, int seed)
    {
        var solution = benchmark.Problem.Solve(new() { Seed = seed });
        var verdict = Audit.Judge(benchmark, solution);
        Assert.Equal(benchmark.Relaxation > 0 ? SolveStatus.Infeasible : SolveStatus.Converged, solution.Status);
        Assert.True(verdict.IsSolved && !verdict.IsFalseClaim, $"{verdict}\n{solution}");
    }
}
