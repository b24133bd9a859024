using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A BFGS matrix with every element stored, which forgets no step.</summary>
internal sealed class DenseBfgsMatrix : IBfgsMatrix
{
    private readonly int n;
    private readonly double[] matrix;

    /// <summary>A multiple of the identity.</summary>
    public DenseBfgsMatrix(int n, double curvature)
    {
        this.n = n;
        matrix = new double[n * n];
        for (int i = 0; i < n; i++)
        {
            matrix[(i * n) + i] = curvature;
        }
    }

    public double this[int i, int j] => matrix[(i * n) + j];

    public void Multiply(double[] vector, double[] product)
    {
        for (int i = 0; i < n; i++)
        {
            product[i] = Vectors.Dot(matrix, i * n, vector, n);
        }
    }

    public void Scale(double factor) => Vectors.Scale(matrix, factor);

    public void Update(double[] step, double[] gradientChange, double[] product, double sy, double sBs)
    {
        for (int i = 0; i < n; i++)
        {
            Vectors.AddScaled(matrix, i * n, gradientChange[i] / sy, gradientChange, 0, n);
            Vectors.AddScaled(matrix, i * n, -product[i] / sBs, product, 0, n);
        }
    }
}
