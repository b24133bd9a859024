using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Tests.Kernels;

public class DampedBfgsTests
{
    private const int N = 5;

    private readonly DampedBfgs bfgs = new(N);
    private readonly Rng rng = new(1);

    private Matrix<double> Estimate => CreateMatrix.Dense(N, N, (i, j) => bfgs[i, j]);

    [Fact]
    public void StaysZeroUntilItSeesPositiveCurvature()
    {
        var step = Dense.Normal(N, rng);
        bfgs.Update([.. step], new double[N]);
        bfgs.Update([.. step], [.. -step]);
        Assert.False(bfgs.IsInitialized);
        Assert.Equal(0, bfgs.QuadraticForm([.. step]));

        bfgs.Update([.. step], [.. 3 * step]);
        Assert.InRange((Estimate - (3 * CreateMatrix.DenseIdentity<double>(N))).InfinityNorm(), 0, 1e-12);
    }

    [Fact]
    public void MeetsTheSecantEquationAndLearnsAQuadratic()
    {
        // Its eigenvalues are too close together for any update to be damped.
        var hessian = Dense.PositiveDefinite(N, rng) + (2 * CreateMatrix.DenseIdentity<double>(N));
        for (int update = 0; update < 200; update++)
        {
            var step = Dense.Normal(N, rng);
            bfgs.Update([.. step], [.. hessian * step]);
            Dense.AssertClose(hessian * step, Estimate * step, 1e-11);
        }

        Assert.InRange((Estimate - hessian).InfinityNorm(), 0, 1e-6);
    }

    [Fact]
    public void DampingKeepsItPositiveDefiniteOnASaddle()
    {
        var hessian = CreateMatrix.DenseOfDiagonalArray<double>([2, 1, 0, -1, -2]);
        int damped = 0;
        for (int trial = 0; trial < 50; trial++)
        {
            bfgs.Initialize(1);
            for (int update = 0; update < 4; update++)
            {
                var step = Dense.Normal(N, rng);
                double[] change = [.. hessian * step];
                damped += step * hessian * step < 0 ? 1 : 0;
                bfgs.Update([.. step], change);

                // The secant equation holds for the damped change.
                Dense.AssertClose(change, Estimate * step, 1e-9);
                Assert.InRange((Estimate - Estimate.Transpose()).InfinityNorm(), 0, 1e-10);
                Assert.All(Estimate.Evd(Symmetricity.Symmetric).EigenValues, eigenvalue => Assert.True(eigenvalue.Real > 0));
            }
        }

        Assert.InRange(damped, 50, 150);
    }

    [Fact]
    public void IgnoresAChangeThatIsNotFinite()
    {
        bfgs.Initialize(2);
        var before = Estimate;
        bfgs.Update([1, 0, 0, 0, 0], [double.NaN, 0, 0, 0, 0]);
        Assert.Equal(before, Estimate);
    }
}
