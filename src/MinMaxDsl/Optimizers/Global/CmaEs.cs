using System.Diagnostics;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>One run of CMA-ES (Hansen and Ostermeier 2001), with the rank-μ update and cumulative step-size adaptation.</summary>
/// <remarks>
/// A large population averages ripples away and follows the trend beneath. It only has to reach the right basin, so it stops once the
/// population has gathered. It samples through a Cholesky factor, and points outside the box are mirrored into it.
/// </remarks>
internal sealed class CmaEs
{
    // These are empirical. The search ends when no axis has a larger standard deviation than the first.
    private const double MinDeviation = 1e-3;
    private const double MaxSigma = 1;
    private const double MaxCovarianceRate = 0.5;

    private readonly MinimaxProgram program;
    private readonly Rng rng;
    private readonly int n;
    private readonly int lambda;

    // The recombination weights of the best μ = λ/2 offspring, and their variance-effective number 1 / Σw².
    private readonly double[] weights;
    private readonly double muEff;

    // The learning rate and damping of the step size, and the learning rate of the covariance.
    private readonly double cSigma;
    private readonly double dSigma;
    private readonly double cMu;

    // The lower triangles of C and of its factor A, with C = AA'.
    private readonly double[] covariance;
    private readonly double[] factor;

    // A row for each offspring: z ~ N(0, I), and y = Az.
    private readonly double[] normals;
    private readonly double[] steps;

    private readonly double[] mean;
    private readonly double[] evolutionPath;

    public CmaEs(MinimaxProgram program, int populationSize, Rng rng)
    {
        Debug.Assert(populationSize >= 2, "Selection needs a parent.");
        this.program = program;
        this.rng = rng;
        n = program.Space.Dimension;
        lambda = populationSize;
        weights = RecombinationWeights(lambda);
        muEff = 1 / Vectors.Dot(weights, weights);
        cSigma = (muEff + 2) / (n + muEff + 5);
        dSigma = 1 + cSigma + (2 * Math.Max(0, Math.Sqrt((muEff - 1) / (n + 1)) - 1));
        cMu = Math.Min(MaxCovarianceRate, 2 * (muEff - 1 + (1 / muEff)) / (((n + 2) * (n + 2)) + muEff));
        covariance = new double[n * n];
        factor = new double[n * n];
        normals = new double[lambda * n];
        steps = new double[lambda * n];
        mean = new double[n];
        evolutionPath = new double[n];
    }

    /// <summary>The best point seen in a search that starts at a point, with a standard deviation in the unit box.</summary>
    public Iterate Run(Iterate start, double sigma, int generations)
    {
        start.Point.CopyTo(mean, 0);
        for (int j = 0; j < n; j++)
        {
            covariance[(j * n) + j] = 1;
        }

        var best = new Iterate(start.Point);
        var batch = program.Workspace.Batch;
        int[] ranking = [.. Enumerable.Range(0, lambda)];
        for (int generation = 0; generation < generations; generation++)
        {
            bool isSpread = sigma * Math.Sqrt(MaxVariance()) > MinDeviation;
            if (!isSpread || program.IsExhausted)
            {
                break;
            }

            Cholesky.Factor(covariance, factor, n);
            SampleOffspring(batch.Reset(n, lambda), sigma);
            program.EvaluateScores(batch);
            Array.Sort(ranking, (a, b) => Score.CompareStably(batch.Score(a), a, batch.Score(b), b));
            if (batch.Score(ranking[0]).Beats(best.Score))
            {
                best = batch.Iterate(ranking[0]);
            }

            UpdateDistribution(ranking, sigma);
            sigma = AdaptStepSize(sigma);
        }

        return best;
    }

    // w[i] is proportional to ln((λ + 1) / 2) - ln i, and they sum to 1.
    private static double[] RecombinationWeights(int lambda)
    {
        double[] weights = [.. Enumerable.Range(1, lambda / 2).Select(rank => Math.Log((lambda + 1) / 2.0 / rank))];
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private static double MirrorIntoUnitInterval(double x) => Math.Abs(x - (2 * Math.Round(x / 2)));

    private double MaxVariance()
    {
        double largest = 0;
        for (int j = 0; j < n; j++)
        {
            largest = Math.Max(largest, covariance[(j * n) + j]);
        }

        return largest;
    }

    // x = m + σAz
    private void SampleOffspring(PointBatch batch, double sigma)
    {
        var axes = program.Space.Axes;
        for (int k = 0; k < lambda; k++)
        {
            int row = k * n;
            for (int j = 0; j < n; j++)
            {
                normals[row + j] = rng.NextNormal();
                steps[row + j] = Vectors.Dot(factor, j * n, normals, row, j + 1);
                batch.At(k, j) = axes[j].Snap(MirrorIntoUnitInterval(mean[j] + (sigma * steps[row + j])));
            }
        }
    }

    // m ← m + σ Σ w y
    // p ← (1 - cσ) p + √(cσ (2 - cσ) μeff) Σ w z
    // C ← (1 - cμ) C + cμ Σ w y y'
    private void UpdateDistribution(int[] ranking, double sigma)
    {
        double pathScale = Math.Sqrt(cSigma * (2 - cSigma) * muEff);
        Vectors.AddScaled(evolutionPath, 0, -cSigma, evolutionPath, 0, n);
        Vectors.AddScaled(covariance, 0, -cMu, covariance, 0, n * n);
        for (int rank = 0; rank < weights.Length; rank++)
        {
            int row = ranking[rank] * n;
            Vectors.AddScaled(mean, 0, sigma * weights[rank], steps, row, n);
            Vectors.AddScaled(evolutionPath, 0, pathScale * weights[rank], normals, row, n);
            for (int j = 0; j < n; j++)
            {
                Vectors.AddScaled(covariance, j * n, cMu * weights[rank] * steps[row + j], steps, row, j + 1);
            }
        }
    }

    // σ ← σ exp(cσ / dσ (|p| / E|N(0, I)| - 1)), where E|N(0, I)| ≈ √(n - 1/2).
    private double AdaptStepSize(double sigma)
    {
        double relativePathLength = Math.Sqrt(Vectors.Dot(evolutionPath, evolutionPath) / (n - 0.5));
        return Math.Min(MaxSigma, sigma * Math.Exp(cSigma / dSigma * (relativePathLength - 1)));
    }
}
