namespace MinMaxDsl.Optimizers;

/// <summary>Fetches generated gradients. On a kink it takes them just beside it, on the side where the objective falls.</summary>
internal static class ExactGradients
{
    /// <summary>Fills in a block's gradients at an iterate, or returns false and leaves them zero.</summary>
    public static bool Apply(MinimaxProgram program, int block, Iterate iterate, Span<double[]?> gradients)
    {
        if (!program.Space.HasContinuous || !program.DifferentiateBlock(block, PointBesideKinks(program, iterate), gradients))
        {
            return false;
        }

        if (program.Kinks is not null && program.ChooseSidesOfKinks(iterate, block, gradients[KnownKinks.DecidingRow(program, block)]))
        {
            program.DifferentiateBlock(block, PointBesideKinks(program, iterate), gradients);
        }

        // A stationary point may be a maximum, which only a difference leads off.
        foreach (double[]? gradient in gradients)
        {
            if (gradient.AsSpan().ContainsAnyExcept(0.0, -0.0))
            {
                return true;
            }
        }

        return false;
    }

    private static double[] PointBesideKinks(MinimaxProgram program, Iterate iterate)
    {
        if (program.Kinks is null)
        {
            return iterate.Point;
        }

        double[] point = [.. iterate.Point];
        for (int j = 0; j < point.Length; j++)
        {
            if (program.LiesOnKink(iterate, j))
            {
                point[j] = program.Kinks[j] + (iterate.SideOfKink(j) < 0 ? -KnownKinks.Width : KnownKinks.Width);
            }
        }

        return point;
    }
}
