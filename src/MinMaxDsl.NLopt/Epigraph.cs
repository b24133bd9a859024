using MinMaxDsl.Interop;

namespace MinMaxDsl.NLopt;

/// <summary>A sub-problem in smooth form. Where its objective is the largest of several functions, one more coordinate bounds them all, and is minimised.</summary>
internal sealed class Epigraph(ScaledFunctions functions, int dimension)
{
    // Methods that close in on a limit from outside would otherwise never evaluate a point that meets it.
    private const double Margin = 1e-11;

    public bool HasBound => functions.Objectives != 1;

    public int ConstraintCount => functions.Count - First;

    private int First => HasBound ? 0 : 1;

    public double Objective(ReadOnlySpan<double> point, Span<double> gradient)
    {
        if (HasBound)
        {
            gradient[Math.Min(dimension, gradient.Length)..].Fill(functions.Objectives > 0 ? 1 : 0);
            return functions.Objectives > 0 ? point[dimension] : 0;
        }

        functions.MoveTo(point, !gradient.IsEmpty);
        functions.Slopes.AsSpan(0, gradient.Length).CopyTo(gradient);
        return functions.Values[0];
    }

    public void Constraints(ReadOnlySpan<double> point, Span<double> values, Span<double> gradients)
    {
        functions.MoveTo(point[..dimension], !gradients.IsEmpty);
        for (int row = 0, i = First; row < values.Length; row++, i++)
        {
            bool isBounded = i < functions.Objectives;
            values[row] = functions.Values[i] + (isBounded ? -point[dimension] : Margin);
            if (!gradients.IsEmpty)
            {
                var slopes = gradients.Slice(row * point.Length, point.Length);
                functions.Slopes.AsSpan(i * dimension, dimension).CopyTo(slopes);
                slopes[dimension..].Fill(isBounded ? -1 : 0);
            }
        }
    }
}
