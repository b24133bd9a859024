using MinMaxDsl.Interop;

namespace MinMaxDsl.NLopt;

/// <summary>
/// A sub-problem in smooth form. Where its objective is the largest of several functions, one more coordinate t bounds them all:
/// minimise t subject to f_i(x) - t ≤ 0 and g_j(x) ≤ 0.
/// </summary>
internal sealed class Epigraph(ScaledFunctions functions, int dimension)
{
    // Methods that close in on a limit from outside would otherwise never evaluate a point that meets it. Empirical.
    private const double Margin = 1e-11;

    public bool HasBound => functions.Objectives != 1;

    public int ConstraintCount => functions.Count - FirstConstraint;

    private int FirstConstraint => HasBound ? 0 : 1;

    public double Objective(ReadOnlySpan<double> point, Span<double> gradient)
    {
        if (HasBound)
        {
            bool hasObjective = functions.Objectives > 0;
            if (!gradient.IsEmpty)
            {
                gradient[dimension] = hasObjective ? 1 : 0;
            }

            return hasObjective ? point[dimension] : 0;
        }

        functions.MoveTo(point, !gradient.IsEmpty);
        functions.Gradients.AsSpan(0, gradient.Length).CopyTo(gradient);
        return functions.Values[0];
    }

    public void Constraints(ReadOnlySpan<double> point, Span<double> values, Span<double> gradients)
    {
        functions.MoveTo(point[..dimension], !gradients.IsEmpty);
        for (int row = 0; row < values.Length; row++)
        {
            int i = FirstConstraint + row;
            bool isBounded = i < functions.Objectives;
            values[row] = functions.Values[i] + (isBounded ? -point[dimension] : Margin);
            if (!gradients.IsEmpty)
            {
                var gradient = gradients.Slice(row * point.Length, point.Length);
                functions.Gradients.AsSpan(i * dimension, dimension).CopyTo(gradient);
                gradient[dimension..].Fill(isBounded ? -1 : 0);
            }
        }
    }
}
