using MathNet.Numerics.Distributions;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Mutation and crossover on points of the unit box, beyond those of differential evolution.</summary>
/// <remarks>Each returns the point that it made or changed.</remarks>
internal static class VariationOperators
{
    // η: the larger it is, the nearer children stay to their parents (empirical).
    private const double DistributionIndex = 20;
    private const double Exponent = 1 / (DistributionIndex + 1);

    /// <summary>Moves each discrete coordinate to anywhere in its cell. From the middle, a small mutation would never leave it.</summary>
    public static double[] JitterDiscrete(double[] point, Space space, Rng rng)
    {
        if (!space.HasDiscrete)
        {
            return point;
        }

        for (int j = 0; j < point.Length; j++)
        {
            var axis = space.Axes[j];
            if (axis.IsDiscrete)
            {
                point[j] = axis.Snap(point[j]) + ((rng.Next() - 0.5) * axis.CellWidth);
            }
        }

        return point;
    }

    /// <summary>Adds normal noise to each coordinate at a rate. The result may lie outside the box.</summary>
    public static double[] Gaussian(double[] point, double deviation, double rate, Random random)
    {
        for (int j = 0; j < point.Length; j++)
        {
            point[j] += random.NextDouble() < rate ? Normal.Sample(random, 0, deviation) : 0;
        }

        return point;
    }

    /// <summary>Polynomial mutation (Deb and Goyal 1996), clipped to the box.</summary>
    public static double[] Polynomial(double[] point, double rate, Rng rng)
    {
        for (int j = 0; j < point.Length; j++)
        {
            double step = rng.Next() < rate ? PolynomialStep(rng.Next()) : 0;
            point[j] = Math.Clamp(point[j] + step, 0, 1);
        }

        return point;
    }

    /// <summary>One child of simulated binary crossover (Deb and Agrawal 1995). It may lie outside the box.</summary>
    public static double[] SimulatedBinary(double[] first, double[] second, Rng rng)
    {
        double[] child = [.. first];
        for (int j = 0; j < child.Length; j++)
        {
            if (rng.Next() < 0.5 && first[j] != second[j])
            {
                double beta = SpreadFactor(rng.Next());
                child[j] = 0.5 * (first[j] + second[j] + (rng.NextSign() * beta * (first[j] - second[j])));
            }
        }

        return child;
    }

    // The inverse distribution function, at u, of the density (η + 1)(1 - |δ|)^η / 2.
    private static double PolynomialStep(double u) => Math.Sign(u - 0.5) * (1 - Math.Pow(2 * Math.Min(u, 1 - u), Exponent));

    // The same for β, the distance between the children over that between the parents.
    private static double SpreadFactor(double u) => Math.Pow(u <= 0.5 ? 2 * u : 1 / (2 - (2 * u)), Exponent);
}
