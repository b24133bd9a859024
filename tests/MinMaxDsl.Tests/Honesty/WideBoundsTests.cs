using System.Globalization;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Tests.Honesty;

/// <summary>Whatever the bounds and units, nothing that a result says may be refuted by the model itself.</summary>
public class WideBoundsTests
{
    private const double Broken = 1e-7;

    // Set MINMAXDSL_PLANS for a longer campaign.
    public static TheoryData<int> Seeds
        => [.. Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("MINMAXDSL_PLANS") ?? "40", CultureInfo.InvariantCulture))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoResultCallsABrokenConstraintMet(int seed)
    {
        var (plan, random) = (new RandomPlan(seed), new Random(seed));
        IProblem problem = plan;
        Assessment[] results =
        [
            problem.Solve(new() { Seed = seed }),
            problem.Solve(new() { Seed = seed, MaxEvaluations = random.Next(50, 5000) }),
            problem.Solve(new() { Seed = seed, MaxEvaluations = 20_000, Solver = new MemeticMinMax() }),
            .. problem.WithAverage([0.0]).SolveFront(new() { Seed = seed, MaxEvaluations = 10_000, MaxPoints = 3 }).Points,
            .. Samples(plan, random, 3).Select(design => problem.Assess(design, new() { MaxEvaluations = 2000 })),
        ];
        Assert.All(results.Where(result => result is { IsFeasible: true, IsChecked: true }), result => AssertFeasible(plan, result));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void NoSampleBeatsAConvergedDesignOrRefutesACertificate(int seed)
    {
        var (plan, random) = (new RandomPlan(seed), new Random(seed));
        IProblem problem = plan;
        var solution = problem.Solve(new() { Seed = seed });
        double[] costs = [.. Samples(plan, random, 20_000).Where(design => plan.Violation(design) <= 1e-14).Select(plan.WorstCost)];
        double least = costs.DefaultIfEmpty(double.PositiveInfinity).Min();
        Assert.True(solution.Status == SolveStatus.Converged || costs is [], solution.ToString());
        Assert.True(plan.NaturalCost(solution.WorstCase.Value - least) < 1e-6, $"{solution}\nA sample costs {least}.");

        foreach (var design in (Assessment[])[solution, problem.Assess(Samples(plan, random, 1).Single())])
        {
            var proof = problem.Certify(design, new() { MaxBoxes = 2000, TimeLimit = Timeout.InfiniteTimeSpan });
            Assert.True(proof.Lower <= least && proof.Upper >= plan.WorstCost(design.DesignVector) - (1e-12 * Math.Abs(proof.Upper)), proof.ToString());
            Assert.True(proof.Status != CertificateStatus.Infeasible || costs is [], proof.ToString());
            Assert.True(proof.Status != CertificateStatus.Optimal || proof.Upper - proof.Lower <= 1e-6 * Math.Abs(proof.Upper), proof.ToString());
            if (proof.IsFeasibilityProven)
            {
                AssertFeasible(plan, design);
            }
        }
    }

    private static void AssertFeasible(RandomPlan plan, Assessment result) => Assert.True(plan.Violation(result.DesignVector) < Broken, result.ToString());

    private static IEnumerable<double[]> Samples(RandomPlan plan, Random random, int count)
    {
        for (int k = 0; k < count; k++)
        {
            double first = 4 * random.NextDouble();
            yield return plan.FromNatural(first, plan.HasEquality ? first - 0.1 : (5 * random.NextDouble()) - 1);
        }
    }
}
