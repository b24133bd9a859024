namespace MinMaxDsl.Optimizers;

/// <summary>Takes slopes from generated gradients. In a crease it takes them just beside it, on the side where the objective falls.</summary>
internal static class ExactGradients
{
    /// <summary>Fills in a block's slopes at a site, or returns false and leaves them zero.</summary>
    public static bool Apply(MinimaxProgram landscape, int block, Iterate site, Span<double[]?> slopes)
    {
        if (!landscape.Space.HasContinuous || !landscape.DifferentiateBlock(block, Beside(landscape, site), slopes))
        {
            return false;
        }

        if (ChooseSides(landscape, block, site, slopes))
        {
            landscape.DifferentiateBlock(block, Beside(landscape, site), slopes);
        }

        // A stationary point may be a hilltop, which only a difference leads off.
        foreach (double[]? slope in slopes)
        {
            if (slope.AsSpan().ContainsAnyExcept(0.0, -0.0))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsInCrease(MinimaxProgram landscape, Iterate site, int j) => Math.Abs(site.Point[j] - landscape.Kinks![j]) <= FiniteDifferences.KinkWidth;

    private static double[] Beside(MinimaxProgram landscape, Iterate site)
    {
        double[] point = landscape.Kinks is null ? site.Point : [.. site.Point];
        for (int j = 0; j < point.Length && landscape.Kinks is not null; j++)
        {
            point[j] = IsInCrease(landscape, site, j) ? landscape.Kinks[j] + (site.KinkSides?[j] < 0 ? -FiniteDifferences.KinkWidth : FiniteDifferences.KinkWidth) : point[j];
        }

        return point;
    }

    // Returns whether any side differs from the upper one, at which the slopes were taken.
    private static bool ChooseSides(MinimaxProgram landscape, int block, Iterate site, Span<double[]?> slopes)
    {
        if (landscape.Kinks is null)
        {
            return false;
        }

        int row = 0;
        while (row < slopes.Length - 1 && !landscape.Roles[landscape.BlockStarts[block] + row].IsObjective)
        {
            row++;
        }

        bool hasTurned = false;
        for (int j = 0; j < site.Point.Length; j++)
        {
            if (IsInCrease(landscape, site, j) && landscape.Reads(block, landscape.Space.Axes[j]) && (site.KinkSides ??= new int[site.Point.Length])[j] == 0)
            {
                site.KinkSides[j] = slopes[row]![j] > 0 ? -1 : 1;
                hasTurned |= site.KinkSides[j] < 0;
            }
        }

        return hasTurned;
    }
}
