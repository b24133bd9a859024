using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A damped BFGS estimate B of the Lagrangian's Hessian (Powell 1978).</summary>
/// <remarks>It is zero until curvature is seen, so linear problems take full steps. From then on it is positive definite.</remarks>
internal sealed class DampedBfgs(int n)
{
    /// <summary>With more variables than this, B has limited memory (empirical).</summary>
    public const int MaxDenseDimension = 128;

    // Damping keeps s'y at least this fraction of s'Bs (Powell 1978). The second is one minus the first.
    private const double DampingThreshold = 0.2, DampingComplement = 0.8;

    // B shrinks as a whole when s'y is below this fraction of s'Bs, but by no smaller a factor than the second (empirical).
    private const double SelfScalingThreshold = 0.25;
    private const double MinSelfScaling = 0.3;

    // Bs, for the step of the last quadratic form.
    private readonly double[] product = new double[n];
    private IBfgsMatrix? matrix;

    public bool IsInitialized => matrix is not null;

    public bool HasLimitedMemory => n > MaxDenseDimension;

    public double this[int i, int j] => matrix is null ? 0 : matrix[i, j];

    public void Reset() => matrix = null;

    /// <summary>B of limited memory, in the variables of <see cref="LowRankMatrix.Restrict(ReadOnlySpan{int}, double[], int)"/>.</summary>
    public LowRankMatrix Restrict(ReadOnlySpan<int> axes, double[] scales, int size)
        => matrix is null ? new(size) : ((LimitedBfgsMatrix)matrix).Form.Restrict(axes, scales, size);

    /// <summary>Starts from the same curvature in every direction. One that is not positive and finite is ignored.</summary>
    public void Initialize(double curvature)
    {
        if (curvature > 0 && double.IsFinite(curvature))
        {
            matrix = HasLimitedMemory ? new LimitedBfgsMatrix(n, curvature) : new DenseBfgsMatrix(n, curvature);
        }
    }

    /// <summary>s'Bs.</summary>
    public double QuadraticForm(double[] step)
    {
        if (matrix is null)
        {
            return 0;
        }

        matrix.Multiply(step, product);
        return Vectors.Dot(product, step);
    }

    public void Scale(double factor) => matrix?.Scale(factor);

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

        matrix!.Update(step, gradientChange, product, sy, sBs);
    }
}
