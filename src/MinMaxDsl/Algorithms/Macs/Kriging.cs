using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace MinMaxDsl.Algorithms.Macs;

/// <summary>Ordinary kriging with a Gaussian correlation, on standardised inputs and outputs.</summary>
internal sealed class Kriging
{
    private const double LeastTheta = 0.1, MostTheta = 20;

    private readonly double[][] points;
    private readonly double[] variances;
    private readonly Vector<double> values;
    private readonly double centre, deviation;
    private double[] rates = [], weights = [];
    private double mean;

    public Kriging(double[][] points, double[] values)
    {
        (this.points, centre, deviation) = (points, values.Mean(), values.StandardDeviation() is > 0 and var spread ? spread : 1);
        variances = [.. points[0].Select((_, j) => points.Select(point => point[j]).Variance() is > 1e-20 and var variance ? variance : 1)];
        this.values = Vector<double>.Build.Dense(values.Length, k => (values[k] - centre) / deviation);
    }

    /// <summary>The likeliest correlation rates that a compass search from 1 finds.</summary>
    /// <param name="pause">Called before each fit, so that the search can be stopped.</param>
    public double[] Tune(Action pause)
    {
        double[] theta = [.. variances.Select(_ => 1.0)];
        double best = Fit(theta);
        foreach (double factor in (double[])[4, 2.5, 2, 1.4])
        {
            for (int move = 0; move < 2 * theta.Length; move++)
            {
                pause();
                double old = theta[move / 2];
                theta[move / 2] = Math.Clamp(move % 2 == 0 ? old / factor : old * factor, LeastTheta, MostTheta);
                double next = theta[move / 2] == old ? best : Fit(theta);
                (best, theta[move / 2], move) = next < best ? (next, theta[move / 2], move | 1) : (best, old, move);
            }
        }

        return theta;
    }

    /// <summary>Fits the model, and returns M ln σ² + ln det R; infinity if R cannot be factored.</summary>
    public double Fit(double[] theta)
    {
        int count = points.Length;
        rates = [.. theta.Select((rate, j) => rate / variances[j])];
        var correlations = Matrix<double>.Build.Dense(count, count);
        for (int i = 0; i < count; i++)
        {
            for (int k = 0; k < i; k++)
            {
                correlations[i, k] = correlations[k, i] = Correlation(points[i], points[k]);
            }
        }

        for (double nugget = 1e-10; nugget < 1e-3; nugget *= 10)
        {
            correlations.SetDiagonal(Vector<double>.Build.Dense(count, 1 + nugget));
            try
            {
                var cholesky = correlations.Cholesky();
                var ones = cholesky.Solve(Vector<double>.Build.Dense(count, 1));
                mean = ones.DotProduct(values) / ones.Sum();
                var solved = cholesky.Solve(values - mean);
                weights = solved.ToArray();
                return (count * Math.Log(Math.Max(solved.DotProduct(values - mean) / count, 1e-300))) + cholesky.DeterminantLn;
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
        double sum = mean;
        for (int k = 0; k < points.Length; k++)
        {
            sum += weights[k] * Correlation(point, points[k]);
        }

        return centre + (deviation * sum);
    }

    private double Correlation(double[] a, double[] b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += rates[j] * (a[j] - b[j]) * (a[j] - b[j]);
        }

        // Denormal numbers would slow the factorisation a hundredfold.
        return sum > 60 ? 0 : Math.Exp(-sum);
    }
}
