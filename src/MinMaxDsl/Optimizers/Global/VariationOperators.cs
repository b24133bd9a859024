using MathNet.Numerics.Distributions;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Mutation and crossover on points of the unit box, beyond those of differential evolution. Each returns the point it made or changed.</summary>
internal static class VariationOperators
{
    private const double DistributionIndex = 20;

    /// <summary>Moves each discrete coordinate to anywhere in its cell. From the middle, a small mutation would never leave it.</summary>
    public static double[] JitterDiscrete(double[] point, Space space, Rng rng)
    {
        for (int j = 0; j < point.Length && space.HasDiscrete; j++)
        {
            point[j] = space.Axes[j].IsDiscrete ? space.Axes[j].Snap(point[j]) + ((rng.Next() - 0.5) * space.Axes[j].CellWidth) : point[j];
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
            double u = rng.Next() < rate ? rng.Next() : 0.5;
            double step = u == 0.5 ? 0 : Math.Sign(u - 0.5) * (1 - Math.Pow(2 * Math.Min(u, 1 - u), 1 / (DistributionIndex + 1)));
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
                double u = rng.Next(), spread = Math.Pow(u <= 0.5 ? 2 * u : 1 / (2 - (2 * u)), 1 / (DistributionIndex + 1));
                child[j] = 0.5 * (first[j] + second[j] + (((2 * rng.Next(2)) - 1) * spread * (first[j] - second[j])));
            }
        }

        return child;
    }
}
