namespace MinMaxDsl.Numerics;

/// <summary>First populations in the unit box.</summary>
internal static class Sampling
{
    public static double[] Uniform(int dimension, Rng rng)
    {
        double[] point = new double[dimension];
        for (int j = 0; j < dimension; j++)
        {
            point[j] = rng.Next();
        }

        return point;
    }

    public static double[][] LatinHypercube(int count, int dimension, Rng rng) => LatinHypercube(count, new double[dimension], 1, rng);

    /// <summary>One point in each of <paramref name="count"/> slices along every axis of a cube, which is cut to the unit box.</summary>
    public static double[][] LatinHypercube(int count, double[] centre, double halfWidth, Rng rng)
    {
        double[][] points = new double[count][];
        for (int k = 0; k < count; k++)
        {
            points[k] = new double[centre.Length];
        }

        for (int j = 0; j < centre.Length; j++)
        {
            double from = Math.Max(centre[j] - halfWidth, 0), to = Math.Min(centre[j] + halfWidth, 1);
            for (int k = 0; k < count; k++)
            {
                // Fisher and Yates's shuffle, inside out.
                int place = rng.Next(k + 1);
                points[k][j] = points[place][j];
                points[place][j] = from + ((to - from) * (k + rng.Next()) / count);
            }
        }

        return points;
    }
}
