using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Optimizers;

/// <summary>CMA-ES (Hansen and Ostermeier 2001) on a Cholesky factor. A large population averages ripples away and follows the trend beneath.</summary>
/// <remarks>It only has to reach the right basin, so it stops once the population has gathered. Points outside the box are mirrored into it.</remarks>
internal sealed class CmaEs(MinimaxProgram landscape, int size, Rng rng)
{
    private const double Gathered = 1e-3;

    private readonly int n = landscape.Space.Dimension;
    private readonly double[] covariance = new double[landscape.Space.Dimension * landscape.Space.Dimension];
    private readonly double[] factor = new double[landscape.Space.Dimension * landscape.Space.Dimension];
    private readonly double[] normals = new double[landscape.Space.Dimension * size], steps = new double[landscape.Space.Dimension * size];

    /// <summary>The best point seen in a search that starts at a point, with a standard deviation in the unit box.</summary>
    public Iterate Run(Iterate start, double sigma, int generations)
    {
        double[] weights = [.. Enumerable.Range(1, size / 2).Select(rank => Math.Log((size + 1) / 2.0 / rank))];
        double total = weights.Sum();
        weights = Array.ConvertAll(weights, weight => weight / total);
        double mass = 1 / Vectors.Dot(weights, weights), pathRate = (mass + 2) / (n + mass + 5);
        double damping = 1 + pathRate + (2 * Math.Max(0, Math.Sqrt((mass - 1) / (n + 1)) - 1));
        double learning = Math.Min(0.5, 2 * (mass - 1 + (1 / mass)) / (((n + 2) * (n + 2)) + mass));
        double[] mean = [.. start.Point], path = new double[n];
        int[] order = [.. Enumerable.Range(0, size)];
        var (best, batch) = (new Iterate(start.Point), landscape.Workspace.Batch);
        for (int j = 0; j < n; j++)
        {
            covariance[(j * n) + j] = 1;
        }

        for (int generation = 0; generation < generations && sigma * Factor() > Gathered && !landscape.IsExhausted; generation++)
        {
            Sample(batch.Reset(n, size), mean, sigma);
            landscape.Evaluate(batch);
            Array.Sort(order, (a, b) => batch.Score(a).CompareTo(batch.Score(b)) is not 0 and var sign ? sign : a - b);
            best = batch.Score(order[0]).Beats(best.Score) ? batch.Iterate(order[0]) : best;
            Vectors.AddScaled(path, 0, -pathRate, path, 0, n);
            Vectors.AddScaled(covariance, 0, -learning, covariance, 0, n * n);
            for (int rank = 0; rank < weights.Length; rank++)
            {
                int at = order[rank] * n;
                Vectors.AddScaled(mean, 0, sigma * weights[rank], steps, at, n);
                Vectors.AddScaled(path, 0, Math.Sqrt(pathRate * (2 - pathRate) * mass) * weights[rank], normals, at, n);
                for (int j = 0; j < n; j++)
                {
                    Vectors.AddScaled(covariance, j * n, learning * weights[rank] * steps[at + j], steps, at, j + 1);
                }
            }

            sigma = Math.Min(1, sigma * Math.Exp(pathRate / damping * (Math.Sqrt(Vectors.Dot(path, path) / (n - 0.5)) - 1)));
        }

        return best;
    }

    private void Sample(PointBatch batch, double[] mean, double sigma)
    {
        double[] normal = new double[n];
        for (int k = 0; k < size; k++)
        {
            for (int j = 0; j < n; j++)
            {
                normals[(k * n) + j] = normal[j] = rng.NextNormal();
                steps[(k * n) + j] = Vectors.Dot(factor, j * n, normal, j + 1);
                double x = mean[j] + (sigma * steps[(k * n) + j]);
                batch.At(k, j) = landscape.Space.Axes[j].Snap(Math.Abs(x - (2 * Math.Round(x / 2))));
            }
        }
    }

    // Factors the lower triangle of the covariance, and returns the largest standard deviation along an axis.
    private double Factor()
    {
        double largest = 0;
        double[] row = new double[n];
        for (int i = 0; i < n; i++)
        {
            for (int k = 0; k < i; k++)
            {
                row[k] = (covariance[(i * n) + k] - Vectors.Dot(factor, k * n, row, k)) / factor[(k * n) + k];
            }

            double variance = covariance[(i * n) + i];
            row[i] = Math.Sqrt(Math.Max(variance - Vectors.Dot(row, 0, row, i), 1e-14 * variance));
            Array.Copy(row, 0, factor, i * n, i + 1);
            largest = Math.Max(largest, variance);
        }

        return Math.Sqrt(largest);
    }
}
