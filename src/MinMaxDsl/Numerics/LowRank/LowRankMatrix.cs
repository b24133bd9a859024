namespace MinMaxDsl.Numerics;

/// <summary>A positive definite matrix D + Σ aa' - Σ bb', where D is a positive diagonal and the vectors are few.</summary>
internal sealed class LowRankMatrix(int n)
{
    public double[] Diagonal { get; } = new double[n];

    /// <summary>The vectors a.</summary>
    public List<double[]> Added { get; } = [];

    /// <summary>The vectors b.</summary>
    public List<double[]> Subtracted { get; } = [];

    public double this[int i, int j]
    {
        get
        {
            double element = i == j ? Diagonal[i] : 0;
            for (int k = 0; k < Added.Count; k++)
            {
                element += Added[k][i] * Added[k][j];
            }

            for (int k = 0; k < Subtracted.Count; k++)
            {
                element -= Subtracted[k][i] * Subtracted[k][j];
            }

            return element;
        }
    }

    public void Multiply(double[] vector, double[] product)
    {
        Vectors.Multiply(Diagonal, vector, product);
        foreach (double[] added in Added)
        {
            Vectors.AddScaled(product, 0, Vectors.Dot(added, 0, vector, n), added, 0, n);
        }

        foreach (double[] subtracted in Subtracted)
        {
            Vectors.AddScaled(product, 0, -Vectors.Dot(subtracted, 0, vector, n), subtracted, 0, n);
        }
    }

    /// <summary>The same quadratic form in other variables: the i-th is variable <c>axes[i]</c> divided by <c>scales[i]</c>.</summary>
    /// <param name="axes">The variables to keep.</param>
    /// <param name="scales">Their new units.</param>
    /// <param name="size">The number of new variables. Any beyond the axes have no curvature.</param>
    public LowRankMatrix Restrict(ReadOnlySpan<int> axes, double[] scales, int size)
    {
        var restricted = new LowRankMatrix(size);
        for (int i = 0; i < axes.Length; i++)
        {
            restricted.Diagonal[i] = Diagonal[axes[i]] * scales[i] * scales[i];
        }

        foreach (double[] added in Added)
        {
            restricted.Added.Add(Restrict(added, axes, scales, size));
        }

        foreach (double[] subtracted in Subtracted)
        {
            restricted.Subtracted.Add(Restrict(subtracted, axes, scales, size));
        }

        return restricted;
    }

    private static double[] Restrict(double[] vector, ReadOnlySpan<int> axes, double[] scales, int size)
    {
        double[] restricted = new double[size];
        for (int i = 0; i < axes.Length; i++)
        {
            restricted[i] = vector[axes[i]] * scales[i];
        }

        return restricted;
    }
}
