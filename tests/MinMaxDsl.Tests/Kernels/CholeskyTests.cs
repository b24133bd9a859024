using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

public class CholeskyTests
{
    [Fact]
    public void FindsAKnownFactor()
    {
        double[] factor = new double[9];
        Cholesky.Factor([4, 12, -16, 12, 37, -43, -16, -43, 98], factor, 3);
        Assert.Equal([2, 0, 0, 6, 1, 0, -8, 5, 3], factor);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(40)]
    public void TheFactorGivesBackTheMatrixAndHasAnInverse(int n)
    {
        var matrix = Dense.PositiveDefinite(n, new(n));
        double[] factor = new double[n * n];
        double[] inverse = [.. Enumerable.Repeat(double.NaN, n * n)];
        Cholesky.Factor(matrix.ToRowMajorArray(), factor, n);
        Cholesky.InvertFactor(factor, inverse, n);

        var lower = Matrix<double>.Build.DenseOfRowMajor(n, n, factor);
        var product = Matrix<double>.Build.DenseOfRowMajor(n, n, inverse) * lower;
        Assert.InRange((lower.TransposeAndMultiply(lower) - matrix).InfinityNorm(), 0, 1e-12);
        Assert.InRange((product - CreateMatrix.DenseIdentity<double>(n)).InfinityNorm(), 0, 1e-12);
    }

    [Fact]
    public void FactorsALowerTriangleInPlace()
    {
        const int N = 20;
        var matrix = Dense.PositiveDefinite(N, new(1));
        double[] apart = new double[N * N];
        double[] inPlace = matrix.LowerTriangle().ToRowMajorArray();
        Cholesky.Factor(matrix.ToRowMajorArray(), apart, N);
        Cholesky.Factor(inPlace, inPlace, N);
        Assert.Equal(apart, inPlace);
    }

    [Fact]
    public void RaisesThePivotOfASingularMatrix()
    {
        double[] factor = new double[4];
        Cholesky.Factor([1, 2, 2, 4], factor, 2);
        Assert.Equal([1, 0, 2], factor[..3]);
        Assert.InRange(factor[3], 1e-8, 1e-6);
    }
}
