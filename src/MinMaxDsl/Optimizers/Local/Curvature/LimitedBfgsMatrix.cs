using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A BFGS matrix of limited memory (Nocedal 1980): a diagonal D, updated with the last few steps alone.</summary>
/// <remarks>D learns from every step, and so takes up the differences in scale between variables (Gilbert and Lemaréchal 1989).</remarks>
internal sealed class LimitedBfgsMatrix : IBfgsMatrix
{
    // Both are empirical. One step may lower an element of D by no smaller factor than the second.
    private const int Memory = 8;
    private const double MinDiagonalFactor = 1e-3;

    // Each step s, oldest first. The form's added vectors are their y / √(s'y).
    private readonly List<double[]> steps = [];
    private readonly int n;

    /// <summary>A multiple of the identity.</summary>
    public LimitedBfgsMatrix(int n, double curvature)
    {
        this.n = n;
        Form = new(n);
        Array.Fill(Form.Diagonal, curvature);
    }

    public LowRankMatrix Form { get; }

    public double this[int i, int j] => Form[i, j];

    public void Multiply(double[] vector, double[] product) => Form.Multiply(vector, product);

    public void Scale(double factor)
    {
        Vectors.Scale(Form.Diagonal, factor);
        foreach (double[] vector in Form.Added.Concat(Form.Subtracted))
        {
            Vectors.Scale(vector, Math.Sqrt(factor));
        }
    }

    public void Update(double[] step, double[] gradientChange, double[] product, double sy, double sBs)
    {
        double[] added = [.. gradientChange];
        Vectors.Scale(added, 1 / Math.Sqrt(sy));
        UpdateDiagonal(step, added);

        int forgotten = steps.Count == Memory ? 1 : 0;
        steps.RemoveRange(0, forgotten);
        steps.Add([.. step]);
        Unroll([.. Form.Added.Skip(forgotten), added]);
    }

    // D is scaled so that y'D⁻¹y = s'y, and then takes the diagonal of its own BFGS update.
    private void UpdateDiagonal(double[] step, double[] added)
    {
        double[] diagonal = Form.Diagonal;
        double scale = 0;
        double sDs = 0;
        for (int j = 0; j < n; j++)
        {
            scale += added[j] * added[j] / diagonal[j];
            sDs += diagonal[j] * step[j] * step[j];
        }

        for (int j = 0; j < n; j++)
        {
            double keptShare = Math.Max(1 - (diagonal[j] * step[j] * step[j] / sDs), MinDiagonalFactor);
            diagonal[j] = (scale * keptShare * diagonal[j]) + (added[j] * added[j]);
        }
    }

    // Each subtracted vector is Bs / √(s'Bs), with the B of the steps before it, so all change with D.
    private void Unroll(double[][] added)
    {
        double[][] buffers = [.. Form.Subtracted];
        Form.Added.Clear();
        Form.Subtracted.Clear();
        for (int k = 0; k < steps.Count; k++)
        {
            double[] subtracted = k < buffers.Length ? buffers[k] : new double[n];
            Form.Multiply(steps[k], subtracted);
            double sBs = Vectors.Dot(subtracted, steps[k]);
            Vectors.Scale(subtracted, sBs > 0 ? 1 / Math.Sqrt(sBs) : 0);
            Form.Added.Add(added[k]);
            Form.Subtracted.Add(subtracted);
        }
    }
}
