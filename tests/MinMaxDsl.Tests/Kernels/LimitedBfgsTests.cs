using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Tests.Kernels;

public class LimitedBfgsTests
{
    private const int N = DampedBfgs.MaxDenseDimension + 1;

    private readonly DampedBfgs bfgs = new(N);
    private readonly Rng rng = new(1);

    private Matrix<double> Estimate => CreateMatrix.Dense(N, N, (i, j) => bfgs[i, j]);

    [Fact]
    public void MeetsTheSecantEquationAndStaysPositiveDefiniteOnASaddle()
    {
        var hessian = Dense.PositiveDefinite(N, rng) - CreateMatrix.DenseIdentity<double>(N);
        bfgs.Initialize(1);
        for (int update = 0; update < 12; update++)
        {
            var step = Dense.Normal(N, rng);
            double[] change = [.. hessian * step];
            bfgs.Update([.. step], change);
            var estimate = Estimate;
            Dense.AssertClose(change, estimate * step, 1e-9);
            Assert.Equal(step * estimate * step, bfgs.QuadraticForm([.. step]), 1e-8);
            Assert.All(estimate.Cholesky().Factor.Diagonal(), pivot => Assert.True(pivot > 0));
        }
    }

    [Fact]
    public void LearnsTheScalesOfASeparableQuadraticInAFewSteps()
    {
        var curvatures = CreateVector.Dense(N, j => Math.Pow(1e4, j / (N - 1.0)));
        for (int update = 0; update < 4; update++)
        {
            var step = Dense.Normal(N, rng);
            bfgs.Update([.. step], [.. step.PointwiseMultiply(curvatures)]);
        }

        Assert.All(Estimate.Diagonal().PointwiseDivide(curvatures), ratio => Assert.InRange(ratio, 0.9, 1.1));
    }

    [Fact]
    public void ScalingAndRestrictingKeepTheQuadraticForm()
    {
        var step = Dense.Normal(N, rng);
        bfgs.Update([.. step], [.. Dense.PositiveDefinite(N, rng) * step]);
        double element = bfgs[2, 7];
        bfgs.Scale(4);
        Assert.NotEqual(0, element);
        Assert.Equal(4 * 3 * 5 * element, bfgs.Restrict([2, 7], scales: [3, 5], size: 3)[0, 1], 1e-12);
    }
}
