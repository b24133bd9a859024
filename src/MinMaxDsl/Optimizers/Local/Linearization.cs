namespace MinMaxDsl.Optimizers;

/// <summary>A row's linearisation at some iterate, its origin. Those from points nearby show a search the far side of a kink.</summary>
/// <param name="row">The row.</param>
/// <param name="origin">An iterate at which the row has its gradient.</param>
/// <param name="isMirrored">Whether it is of minus the row, which is the other branch of an absolute value.</param>
internal sealed class Linearization(int row, Iterate origin, bool isMirrored = false)
{
    public int Row => row;

    public Iterate Origin => origin;

    public double[] Gradient { get; } = isMirrored ? Array.ConvertAll(origin.Gradients[row]!, x => -x) : origin.Gradients[row]!;

    /// <summary>Its value at the search's current iterate.</summary>
    public double Value { get; set; }

    /// <summary>The most that it can change within the trust region.</summary>
    public double MaxChange { get; set; }

    /// <summary>Its Lagrange multiplier in the last step.</summary>
    public double Multiplier { get; set; }

    public bool IsActive => Multiplier > 0;

    /// <summary>Sets the value at an iterate to f - |e|, where e is the linearisation error there.</summary>
    /// <remarks>So one that passes above its row, which is then not convex, is lowered by twice the excess (Kiwiel 1985).</remarks>
    public void CentreOn(Iterate iterate)
    {
        double predicted = isMirrored ? -origin.Values[row] : origin.Values[row];
        if (iterate != origin)
        {
            for (int j = 0; j < Gradient.Length; j++)
            {
                predicted += Gradient[j] * (iterate.Point[j] - origin.Point[j]);
            }
        }

        Value = iterate.Values[row] - Math.Abs(iterate.Values[row] - predicted);
    }
}
