using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Algorithms.Nested;

/// <summary>The multivariate normal distribution that fits some scenarios.</summary>
internal sealed class GaussianModel
{
    private readonly Vector<double> mean;
    private readonly Matrix<double> root;

    /// <param name="scenarios">At least two points, of at least one coordinate.</param>
    /// <param name="diagonal">A variance to add along every axis.</param>
    public GaussianModel(IReadOnlyList<double[]> scenarios, double diagonal)
    {
        mean = Vector<double>.Build.Dense(Points.Mean(scenarios));
        var deviations = Matrix<double>.Build.Dense(scenarios.Count, mean.Count, (k, j) => scenarios[k][j] - mean[j]);
        var covariance = deviations.TransposeThisAndMultiply(deviations) / (scenarios.Count - 1);

        // Unlike a Cholesky factor, this root exists when the scenarios agree along some direction, as they often do.
        var eigen = covariance.Evd(Symmetricity.Symmetric);
        root = eigen.EigenVectors.MapIndexed((_, j, entry) => entry * Math.Sqrt(Math.Max(eigen.D[j, j], 0) + diagonal));
    }

    /// <summary>A point, which may lie outside the box.</summary>
    public double[] Draw(Random random) => (mean + (root * Vector<double>.Build.Dense(mean.Count, _ => Normal.Sample(random, 0, 1)))).ToArray();
}
