namespace MinMaxDsl.Optimizers;

/// <summary>The rules for <see cref="MinimaxProgram.Kinks"/>. On a kink, gradients describe the side where the objective falls.</summary>
internal static class KnownKinks
{
    /// <summary>A point this near to a kink lies on it (empirical).</summary>
    public const double Width = 1e-9;

    /// <summary>Where an axis has its kink; NaN, which fails every comparison, if it has none.</summary>
    public static double KinkOn(this MinimaxProgram program, int axis) => program.Kinks?[axis] ?? double.NaN;

    public static bool LiesOnKink(this MinimaxProgram program, Iterate iterate, int axis)
        => Math.Abs(iterate.Point[axis] - program.KinkOn(axis)) <= Width;

    /// <summary>The side of an axis's kink that the gradients describe: 1 for above, -1 for below, and 0 if none is chosen.</summary>
    public static int SideOfKink(this Iterate iterate, int axis) => iterate.KinkSides?[axis] ?? 0;

    public static void ChooseSideOfKink(this Iterate iterate, int axis, int side)
    {
        iterate.KinkSides ??= new int[iterate.Point.Length];
        iterate.KinkSides[axis] = side;
    }

    /// <summary>Chooses the sides that are still open by a block's gradient, and returns whether any is the lower one.</summary>
    public static bool ChooseSidesOfKinks(this MinimaxProgram program, Iterate iterate, int block, double[]? gradient)
    {
        bool isAnyBelow = false;
        for (int j = 0; j < iterate.Point.Length; j++)
        {
            if (program.LiesOnKink(iterate, j) && program.Reads(block, program.Space.Axes[j]) && iterate.SideOfKink(j) == 0)
            {
                bool risesAbove = gradient?[j] > 0;
                iterate.ChooseSideOfKink(j, risesAbove ? -1 : 1);
                isAnyBelow |= risesAbove;
            }
        }

        return isAnyBelow;
    }

    /// <summary>The row, counted within its block, that picks the side: the first objective, or else the last row.</summary>
    public static int DecidingRow(MinimaxProgram program, int block)
    {
        int first = program.BlockStarts[block];
        int last = program.BlockStarts[block + 1] - 1;
        int row = first;
        while (row < last && !program.Roles[row].IsObjective)
        {
            row++;
        }

        return row - first;
    }
}
