using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A damped BFGS estimate B of the Lagrangian's Hessian (Powell 1978).</summary>
/// <remarks>It is zero until curvature is seen, so linear problems take full steps. From then on it is positive definite.</remarks>
internal sealed class DampedBfgs(int n)
{
    // Damping keeps s'y at least this fraction of s'Bs (Powell 1978). The second is one minus the first.
    private const double DampingThreshold = 0.2, DampingComplement = 0.8;

    // B shrinks as a whole when s'y is below this fraction of s'Bs, but by no smaller a factor than the second (empirical).
    private const double SelfScalingThreshold = 0.25;
    private const double MinSelfScaling = 0.3;

    // Bs, for the step of the last quadratic form.
    private readonly double[] product = new double[n];
    private double[] matrix = [];

    public bool IsInitialized { get; private set; }

    public double this[int i, int j] => IsInitialized ? matrix[(i * n) + j] : 0;

    public void Reset() => IsInitialized = false;

    /// <summary>Starts from the same curvature in every direction. One that is not positive and finite is ignored.</summary>
    public void Initialize(double curvature)
    {
        if (curvature > 0 && double.IsFinite(curvature))
        {
            matrix = new double[n * n];
            IsInitialized = true;
            for (int i = 0; i < n; i++)
            {
                matrix[(i * n) + i] = curvature;
            }
        }
    }

    /// <summary>s'Bs.</summary>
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

    /// <summary>Learns from the change y in the gradient over a step s, so that Bs = y. Damping overwrites y.</summary>
    public void Update(double[] step, double[] gradientChange)
    {
        double sy = Vectors.Dot(step, gradientChange);
        if (!IsInitialized)
        {
            Initialize(sy / Vectors.Dot(step, step));
        }

        double sBs = QuadraticForm(step);
        if (!(sBs > 0) || !double.IsFinite(sy))
        {
            return;
        }

        // BFGS is slow to unlearn too large a curvature, so shrink all of it (Al-Baali 1998).
        if (sy < SelfScalingThreshold * sBs)
        {
            Scale(Math.Max(sy / SelfScalingThreshold / sBs, MinSelfScaling));
            sBs = QuadraticForm(step);
        }

        // y ← θy + (1 - θ)Bs, with the θ that brings s'y up to the threshold.
        if (sy < DampingThreshold * sBs)
        {
            double theta = DampingComplement * sBs / (sBs - sy);
            for (int i = 0; i < n; i++)
            {
                gradientChange[i] = (theta * gradientChange[i]) + ((1 - theta) * product[i]);
            }

            sy = DampingThreshold * sBs;
        }

        // B ← B + yy'/s'y - Bss'B/s'Bs
        for (int i = 0; i < n; i++)
        {
            Vectors.AddScaled(matrix, i * n, gradientChange[i] / sy, gradientChange, 0, n);
            Vectors.AddScaled(matrix, i * n, -product[i] / sBs, product, 0, n);
        }
    }
}
