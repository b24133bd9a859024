namespace MinMaxDsl.Numerics;

/// <summary>Euclidean geometry, in which the published methods state their rules.</summary>
internal static class Points
{
    public static double EuclideanDistance(double[] a, double[] b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += (a[j] - b[j]) * (a[j] - b[j]);
        }

        return Math.Sqrt(sum);
    }

    public static double[] Mean(IReadOnlyList<double[]> points)
    {
        double[] mean = new double[points[0].Length];
        for (int k = 0; k < points.Count; k++)
        {
            Vectors.AddScaled(mean, 0, 1.0 / points.Count, points[k], 0, mean.Length);
        }

        return mean;
    }
}
