using MinMaxDsl.Solvers;

namespace AnySolver;

/// <summary>A hand-written minimiser: batches of random points, in a box that shrinks around the best so far.</summary>
internal sealed class ShrinkingSearch : ISubOptimizer
{
    // Empirical.
    private const int BatchSize = 32;
    private const double ShrinkFactor = 0.7;

    public void Minimize(SubProblem problem)
    {
        double radius = 1;
        while (problem.Remaining > 0)
        {
            problem.Evaluate([.. Enumerable.Range(0, BatchSize).Select(_ => NearBest(problem, radius))]);
            radius *= ShrinkFactor;
        }
    }

    private static double[] NearBest(SubProblem problem, double radius)
        => [.. problem.Best.Point.Select(x => x + (radius * ((2 * problem.Random.NextDouble()) - 1)))];
}
