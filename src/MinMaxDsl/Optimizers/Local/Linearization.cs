namespace MinMaxDsl.Optimizers;

/// <summary>A row's linearisation at some site. Planes from sites nearby show a search the far side of a kink.</summary>
internal sealed class Linearization(int row, Iterate origin)
{
    public int Row => row;

    public Iterate Origin => origin;

    public double[] Slope { get; } = origin.Gradients[row]!;

    /// <summary>Its value at the search's current site.</summary>
    public double Level { get; set; }

    /// <summary>The most it can change within the trust region.</summary>
    public double Reach { get; set; }

    /// <summary>Its Lagrange multiplier in the last step.</summary>
    public double Multiplier { get; set; }

    /// <summary>Sets the level at a site. A plane that passes above its row there is lowered by twice the excess (Kiwiel 1985).</summary>
    public void LevelAt(Iterate site)
    {
        double level = origin.Values[row];
        for (int j = 0; j < Slope.Length && site != origin; j++)
        {
            level += Slope[j] * (site.Point[j] - origin.Point[j]);
        }

        Level = site.Values[row] - Math.Abs(site.Values[row] - level);
    }
}
