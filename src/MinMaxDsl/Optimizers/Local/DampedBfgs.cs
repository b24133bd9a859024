using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A damped BFGS estimate of the Lagrangian's Hessian (Powell 1978). It is zero until curvature is seen, so linear problems take full steps.</summary>
internal sealed class DampedBfgs(int n)
{
    private readonly double[] product = new double[n];
    private double[] matrix = [];

    public bool IsInitialized { get; private set; }

    public double this[int i, int j] => IsInitialized ? matrix[(i * n) + j] : 0;

    public void Reset() => IsInitialized = false;

    /// <summary>Starts from the same curvature in every direction.</summary>
    public void Initialize(double curvature)
    {
        if (curvature > 0 && double.IsFinite(curvature))
        {
            (matrix, IsInitialized) = (new double[n * n], true);
            for (int i = 0; i < n; i++)
            {
                matrix[(i * n) + i] = curvature;
            }
        }
    }

    /// <summary>The second derivative along a step, times its squared length.</summary>
    public double QuadraticForm(double[] step)
    {
        for (int i = 0; i < n; i++)
        {
            product[i] = IsInitialized ? Vectors.Dot(matrix, i * n, step, n) : 0;
        }

        return Vectors.Dot(product, step);
    }

    public void Scale(double factor)
    {
        for (int i = 0; i < matrix.Length; i++)
        {
            matrix[i] *= factor;
        }
    }

    /// <summary>Learns from the change in the gradient over a step. It overwrites <paramref name="change"/>.</summary>
    public void Update(double[] step, double[] change)
    {
        double seen = Vectors.Dot(step, change);
        if (!IsInitialized)
        {
            Initialize(seen / Vectors.Dot(step, step));
        }

        double expected = QuadraticForm(step);
        if (!(expected > 0) || !double.IsFinite(seen))
        {
            return;
        }

        // BFGS is slow to unlearn too large a curvature, so shrink all of it (Al-Baali 1998).
        if (seen < 0.25 * expected)
        {
            Scale(Math.Max(4 * seen / expected, 0.3));
            expected = QuadraticForm(step);
        }

        if (seen < 0.2 * expected)
        {
            double trust = 0.8 * expected / (expected - seen);
            for (int i = 0; i < n; i++)
            {
                change[i] = (trust * change[i]) + ((1 - trust) * product[i]);
            }

            seen = 0.2 * expected;
        }

        for (int i = 0; i < n; i++)
        {
            Vectors.AddScaled(matrix, i * n, change[i] / seen, change, 0, n);
            Vectors.AddScaled(matrix, i * n, -product[i] / expected, product, 0, n);
        }
    }
}
