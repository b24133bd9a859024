using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace MinMaxDsl.Algorithms.Macs;

/// <summary>Ordinary kriging with a Gaussian correlation, on standardised inputs and outputs.</summary>
/// <remarks>
/// The correlation of two points is exp(-Σ θ[j] (a[j] - b[j])²). With R the correlations among the M training points and r those of x
/// with them, the prediction is μ + r'R⁻¹(y - μ), where μ = 1'R⁻¹y / 1'R⁻¹1.
/// </remarks>
internal sealed class Kriging
{
    // All are empirical.
    private const double MinTheta = 0.1, MaxTheta = 20;

    // An input with less variance than this is constant, and is left unscaled.
    private const double MinInputVariance = 1e-20;

    // What is added to R's diagonal: at first, and then by a factor more each time that R cannot be factored.
    private const double MinNugget = 1e-10, MaxNugget = 1e-3;
    private const double NuggetGrowth = 10;

    // Keeps the logarithm finite when all values are equal.
    private const double MinProcessVariance = 1e-300;

    // Smaller correlations count as zero, since denormal numbers would slow the factorisation a hundredfold.
    private const double MaxExponent = 60;

    // What the compass search multiplies and divides each θ by, pass by pass.
    private static readonly double[] CompassFactors = [4, 2.5, 2, 1.4];

    private readonly double[][] points;
    private readonly double[] inputVariances;
    private readonly double outputMean;
    private readonly double outputDeviation;
    private readonly Vector<double> y;

    // The last fit: θ for inputs that are not standardised, μ, and R⁻¹(y - μ).
    private double[] unscaledTheta = [];
    private double mu;
    private double[] weights = [];

    public Kriging(double[][] points, double[] values)
    {
        this.points = points;
        inputVariances = new double[points[0].Length];
        for (int j = 0; j < inputVariances.Length; j++)
        {
            double variance = points.Select(point => point[j]).Variance();
            inputVariances[j] = variance > MinInputVariance ? variance : 1;
        }

        double deviation = values.StandardDeviation();
        outputMean = values.Mean();
        outputDeviation = deviation > 0 ? deviation : 1;
        y = Vector<double>.Build.Dense(values.Length, k => (values[k] - outputMean) / outputDeviation);
    }

    /// <summary>The likeliest θ that a compass search from 1 finds. Call <see cref="Fit"/> with it before predicting.</summary>
    /// <param name="beforeFit">Called before each fit, so that the search can be stopped.</param>
    public double[] Tune(Action beforeFit)
    {
        double[] theta = [.. inputVariances.Select(_ => 1.0)];
        double best = Fit(theta);
        foreach (double factor in CompassFactors)
        {
            for (int j = 0; j < theta.Length; j++)
            {
                if (!TryMove(j, theta[j] / factor))
                {
                    TryMove(j, theta[j] * factor);
                }
            }
        }

        return theta;

        bool TryMove(int j, double proposed)
        {
            beforeFit();
            double old = theta[j];
            theta[j] = Math.Clamp(proposed, MinTheta, MaxTheta);
            double deviance = theta[j] == old ? best : Fit(theta);
            if (deviance < best)
            {
                best = deviance;
                return true;
            }

            theta[j] = old;
            return false;
        }
    }

    /// <summary>Fits the model, and returns M ln σ² + ln det R; infinity if R cannot be factored.</summary>
    /// <remarks>Up to a constant, that is -2 times the log-likelihood at the best μ and σ² = (y - μ)'R⁻¹(y - μ) / M.</remarks>
    public double Fit(double[] theta)
    {
        int count = points.Length;
        unscaledTheta = [.. theta.Select((value, j) => value / inputVariances[j])];
        var correlations = Matrix<double>.Build.Dense(count, count);
        for (int i = 0; i < count; i++)
        {
            for (int k = 0; k < i; k++)
            {
                double correlation = Correlation(points[i], points[k]);
                correlations[i, k] = correlation;
                correlations[k, i] = correlation;
            }
        }

        for (double nugget = MinNugget; nugget < MaxNugget; nugget *= NuggetGrowth)
        {
            correlations.SetDiagonal(Vector<double>.Build.Dense(count, 1 + nugget));
            try
            {
                return Solve(correlations);
            }
            catch (ArgumentException)
            {
                // Designs that all but coincide make R singular, which a larger diagonal cures.
            }
        }

        return double.PositiveInfinity;
    }

    public double Predict(double[] point)
    {
        double standardized = mu;
        for (int k = 0; k < points.Length; k++)
        {
            standardized += weights[k] * Correlation(point, points[k]);
        }

        return outputMean + (outputDeviation * standardized);
    }

    private double Solve(Matrix<double> correlations)
    {
        int count = points.Length;
        var cholesky = correlations.Cholesky();
        var solvedOnes = cholesky.Solve(Vector<double>.Build.Dense(count, 1));
        mu = solvedOnes.DotProduct(y) / solvedOnes.Sum();
        var residuals = y - mu;
        var solvedResiduals = cholesky.Solve(residuals);
        weights = solvedResiduals.ToArray();
        double processVariance = Math.Max(solvedResiduals.DotProduct(residuals) / count, MinProcessVariance);
        return (count * Math.Log(processVariance)) + cholesky.DeterminantLn;
    }

    private double Correlation(double[] a, double[] b)
    {
        double exponent = 0;
        for (int j = 0; j < a.Length; j++)
        {
            exponent += unscaledTheta[j] * (a[j] - b[j]) * (a[j] - b[j]);
        }

        return exponent > MaxExponent ? 0 : Math.Exp(-exponent);
    }
}
