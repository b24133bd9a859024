using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

public class FractionalKnapsackTests
{
    private const double Negligible = 1e-12;

    private readonly FractionalKnapsack knapsack = new();

    [Fact]
    public void FillsAKnapsackByValueForWeight()
    {
        double[] solution = new double[3];
        double multiplier = knapsack.Solve([-60, -100, -120], [10, 20, 30], 50, [0, 0, 0], [1, 1, 1], Negligible, solution);
        Dense.AssertClose([1, 1, 2.0 / 3], solution, 1e-12);
        Assert.Equal(4, multiplier);
    }

    [Fact]
    public void WithoutARowOnlyNegligibleCostsStopShortOfABound()
    {
        double[] solution = new double[3];
        Assert.Equal(0, knapsack.Solve([2, -3, Negligible / 2], [], 0, [-1, -1, -1], [1, 1, 1], Negligible, solution));
        Assert.Equal([-1, 1, -0.5], solution);
    }

    [Fact]
    public void FindsTheBestVertex()
    {
        var rng = new Rng(1);
        int infeasible = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            int n = 1 + rng.Next(6);
            double[] cost = [.. Dense.Normal(n, rng)];
            double[] row = [.. Dense.Normal(n, rng)];
            double[] lower = [.. Sampling.Uniform(n, rng).Select(x => -x)];
            double[] upper = Sampling.Uniform(n, rng);
            double limit = rng.NextNormal();
            double[] solution = new double[n];

            double multiplier = knapsack.Solve(cost, row, limit, lower, upper, Negligible, solution);
            var vertices = Vertices(row, limit, lower, upper).ToList();
            Assert.Equal(vertices.Count == 0, double.IsPositiveInfinity(multiplier));
            if (vertices.Count == 0)
            {
                infeasible++;
                continue;
            }

            double minimum = vertices.Min(vertex => Vectors.Dot(cost, vertex));
            Assert.Equal(minimum, Vectors.Dot(cost, solution), 1e-10);
            Assert.True(Vectors.Dot(row, solution) <= limit + 1e-10);

            // The right multiplier closes the duality gap.
            double dual = Corners(lower, upper).Min(x => Vectors.Dot(cost, x) + (multiplier * (Vectors.Dot(row, x) - limit)));
            Assert.Equal(minimum, dual, 1e-9);
        }

        Assert.InRange(infeasible, 1, 150);
    }

    private static IEnumerable<double[]> Corners(double[] lower, double[] upper)
        => Enumerable.Range(0, 1 << lower.Length).Select(bits => lower.Select((x, j) => ((bits >> j) & 1) == 0 ? x : upper[j]).ToArray());

    // The feasible corners of the box, and the points where the row crosses an edge.
    private static IEnumerable<double[]> Vertices(double[] row, double limit, double[] lower, double[] upper)
    {
        foreach (double[] corner in Corners(lower, upper))
        {
            double excess = Vectors.Dot(row, corner) - limit;
            if (excess <= 0)
            {
                yield return corner;
            }

            for (int j = 0; j < row.Length; j++)
            {
                double[] crossing = [.. corner];
                crossing[j] -= excess / row[j];
                if (crossing[j] >= lower[j] && crossing[j] <= upper[j])
                {
                    yield return crossing;
                }
            }
        }
    }
}
