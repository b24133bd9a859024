namespace MinMaxDsl.Numerics;

/// <summary>The factorisation A = LL' of a symmetric positive definite matrix. Matrices are n by n and row-major.</summary>
internal static class Cholesky
{
    // A squared pivot below this fraction of its diagonal entry is mostly rounding (empirical).
    private const double MinRelativePivot = 1e-14;

    /// <summary>Writes L from A. Only the lower triangles are touched, and the two may be the same array.</summary>
    /// <remarks>Pivots lost to rounding are raised, so a semidefinite matrix with a positive diagonal has a factor too.</remarks>
    public static void Factor(double[] matrix, double[] factor, int n)
    {
        for (int i = 0; i < n; i++)
        {
            // L[i,k] = (A[i,k] - Σ L[k,j] L[i,j]) / L[k,k], summing over j < k.
            int row = i * n;
            for (int k = 0; k < i; k++)
            {
                factor[row + k] = (matrix[row + k] - Vectors.Dot(factor, k * n, factor, row, k)) / factor[(k * n) + k];
            }

            // L[i,i]² = A[i,i] - Σ L[i,j]², summing over j < i.
            double diagonal = matrix[row + i];
            double squaredPivot = diagonal - Vectors.Dot(factor, row, factor, row, i);
            factor[row + i] = Math.Sqrt(Math.Max(squaredPivot, MinRelativePivot * diagonal));
        }
    }

    /// <summary>Writes the inverse of L by forward substitution. It is lower triangular too, with zeros above the diagonal.</summary>
    public static void InvertFactor(double[] factor, double[] inverse, int n)
    {
        Array.Clear(inverse, 0, n * n);
        for (int i = 0; i < n; i++)
        {
            int row = i * n;
            double pivot = factor[row + i];
            inverse[row + i] = 1 / pivot;
            for (int k = 0; k < i; k++)
            {
                if (factor[row + k] != 0)
                {
                    Vectors.AddScaled(inverse, row, -factor[row + k] / pivot, inverse, k * n, k + 1);
                }
            }
        }
    }
}
