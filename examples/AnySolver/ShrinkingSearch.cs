using MinMaxDsl.Solvers;

namespace AnySolver;

/// <summary>A hand-written minimiser: batches of random points, in a box that shrinks around the best so far.</summary>
internal sealed class ShrinkingSearch : ISubOptimizer
{
    public void Minimize(SubProblem problem)
    {
        for (double radius = 1; problem.Remaining > 0; radius *= 0.7)
        {
            double[] Nearby(int _) => [.. problem.Best.Point.Select(x => x + (radius * ((2 * problem.Random.NextDouble()) - 1)))];
            problem.Evaluate([.. Enumerable.Range(0, 32).Select(Nearby)]);
        }
    }
}
