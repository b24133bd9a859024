using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>A BFGS matrix of limited memory (Nocedal 1980): a diagonal D, updated with the last few steps alone.</summary>
/// <remarks>
/// The diagonal E with E[j]² = Σ y[j]² / Σ s[j]², over all steps with s'y = 1, minimises Σ s'Es + y'E⁻¹y. For a separable quadratic it is
/// the Hessian, but strong coupling misleads it. So D is in proportion to 1, √E or E, whichever has best foreseen the steps so far.
/// </remarks>
internal sealed class LimitedBfgsMatrix : IBfgsMatrix
{
    // All are empirical. The sums fade with each step, and the present E counts in them as a small share of a step.
    private const int Memory = 8;
    private const double Fading = 0.9;
    private const double PriorShare = 1e-4;

    // E to the power of 0, 1/2 and 1.
    private const int Powers = 3;

    // For each power of E, the fading sum of ln (s'Ds y'D⁻¹y / (s'y)²), which is 0 if Ds is parallel to y.
    private readonly double[] misfits = new double[Powers];
    private readonly double[] estimate;
    private readonly double[] stepSquares;
    private readonly double[] changeSquares;

    // Each step s, oldest first. The form's added vectors are their y / √(s'y).
    private readonly List<double[]> steps = [];
    private readonly int n;

    /// <summary>A multiple of the identity.</summary>
    public LimitedBfgsMatrix(int n, double curvature)
    {
        this.n = n;
        estimate = [.. Enumerable.Repeat(curvature, n)];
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

    private double Shape(int power, int j) => power switch
    {
        0 => 1,
        1 => Math.Sqrt(estimate[j]),
        _ => estimate[j],
    };

    // The proportion is such that y'D⁻¹y = s'y for the last step.
    private void UpdateDiagonal(double[] step, double[] added, double sy)
    {
        int best = 0;
        for (int power = 0; power < Powers; power++)
        {
            var (sDs, yDy) = Products(power, step, added);
            misfits[power] = (Fading * misfits[power]) + Math.Log(sDs * yDy / sy);
            best = misfits[power] < misfits[best] ? power : best;
        }

        UpdateEstimate(step, added, sy);
        double scale = Products(best, step, added).YDy;
        for (int j = 0; j < n; j++)
        {
            Form.Diagonal[j] = scale * Shape(best, j);
        }
    }

    // s'Ds and y'D⁻¹y / s'y. Here and below, a variable that did not move says nothing of its own curvature.
    private (double SDs, double YDy) Products(int power, double[] step, double[] added)
    {
        double sDs = 0, yDy = 0;
        for (int j = 0; j < n; j++)
        {
            if (step[j] != 0)
            {
                double shape = Shape(power, j);
                sDs += shape * step[j] * step[j];
                yDy += added[j] * added[j] / shape;
            }
        }

        return (sDs, yDy);
    }

    private void UpdateEstimate(double[] step, double[] added, double sy)
    {
        double prior = PriorShare / n;
        for (int j = 0; j < n; j++)
        {
            if (step[j] != 0)
            {
                stepSquares[j] = (Fading * stepSquares[j]) + (step[j] * step[j] / sy);
                changeSquares[j] = (Fading * changeSquares[j]) + (added[j] * added[j]);
                estimate[j] = Math.Sqrt((changeSquares[j] + (prior * estimate[j])) / (stepSquares[j] + (prior / estimate[j])));
            }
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
