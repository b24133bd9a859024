using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A BFGS matrix of limited memory (Nocedal 1980): a diagonal D, updated with the last few steps alone.</summary>
/// <remarks>
/// D takes up the differences in scale between variables: D[j]² is in proportion to Σ y[j]² / Σ s[j]², over all steps with s'y = 1.
/// That is the diagonal which minimises Σ s'Ds + y'D⁻¹y, so for a separable quadratic one step makes it the Hessian.
/// </remarks>
internal sealed class LimitedBfgsMatrix : IBfgsMatrix
{
    // All are empirical. The sums fade with each step, and the present D counts in them as a small share of a step.
    private const int Memory = 8;
    private const double Fading = 0.9;
    private const double PriorShare = 1e-4;

    private readonly double[] stepSquares;
    private readonly double[] changeSquares;

    // Each step s, oldest first. The form's added vectors are their y / √(s'y).
    private readonly List<double[]> steps = [];
    private readonly int n;

    /// <summary>A multiple of the identity.</summary>
    public LimitedBfgsMatrix(int n, double curvature)
    {
        this.n = n;
        stepSquares = new double[n];
        changeSquares = new double[n];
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
        UpdateDiagonal(step, added, sy);

        int forgotten = steps.Count == Memory ? 1 : 0;
        steps.RemoveRange(0, forgotten);
        steps.Add([.. step]);
        Unroll([.. Form.Added.Skip(forgotten), added]);
    }

    // The proportion is such that y'D⁻¹y = s'y for the last step. A variable that did not move says nothing of its own curvature.
    private void UpdateDiagonal(double[] step, double[] added, double sy)
    {
        double[] diagonal = Form.Diagonal;
        double prior = PriorShare / n;
        double scale = 0;
        for (int j = 0; j < n; j++)
        {
            if (step[j] != 0)
            {
                stepSquares[j] = (Fading * stepSquares[j]) + (step[j] * step[j] / sy);
                changeSquares[j] = (Fading * changeSquares[j]) + (added[j] * added[j]);
                diagonal[j] = Math.Sqrt((changeSquares[j] + (prior * diagonal[j])) / (stepSquares[j] + (prior / diagonal[j])));
                scale += added[j] * added[j] / diagonal[j];
            }
        }

        for (int j = 0; j < n; j++)
        {
            diagonal[j] *= step[j] != 0 ? scale : 1;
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
