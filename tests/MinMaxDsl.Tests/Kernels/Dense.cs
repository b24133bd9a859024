using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

/// <summary>Random vectors and matrices in Math.NET's types, whose algebra is independent of the kernels.</summary>
internal static class Dense
{
    public static Vector<double> Normal(int length, Rng rng) => CreateVector.Dense(length, _ => rng.NextNormal());

    public static Matrix<double> Normal(int rows, int columns, Rng rng) => CreateMatrix.Dense(rows, columns, (_, _) => rng.NextNormal());

    public static Matrix<double> PositiveDefinite(int n, Rng rng)
    {
        var root = Normal(n, n, rng);
        return (root.TransposeAndMultiply(root) / n) + (0.1 * CreateMatrix.DenseIdentity<double>(n));
    }

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        Assert.Equal(expected.Count(), actual.Count());
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, tolerance));
    }
}
