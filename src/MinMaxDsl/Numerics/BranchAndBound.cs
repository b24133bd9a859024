namespace MinMaxDsl.Numerics;

/// <summary>Solves a quadratic program in which some variables must be whole multiples of a spacing, as far as a node limit allows.</summary>
/// <param name="program">A factored program that stays feasible when those variables are zero.</param>
/// <param name="spacing">For each of the first variables, its spacing, or 0 if it is continuous.</param>
internal sealed class BranchAndBound(QuadraticProgram program, double[] spacing)
{
    private readonly double[] best = new double[spacing.Length];
    private readonly List<double[]> saved = [];
    private double bestValue = double.PositiveInfinity;
    private int nodesLeft = (2 * spacing.Length) + Math.Min(400, 200_000 / (1 + (spacing.Length * spacing.Length)));

    /// <summary>Leaves the best solution found in the program.</summary>
    public bool Solve()
    {
        double[] lower = [.. program.Lower], upper = [.. program.Upper];
        if (SolveAtBest())
        {
            bestValue = program.Value;
        }

        lower.CopyTo(program.Lower, 0);
        upper.CopyTo(program.Upper, 0);
        if (program.Solve())
        {
            Branch(0);
        }

        return SolveAtBest();
    }

    private bool SolveAtBest()
    {
        for (int j = 0; j < spacing.Length; j++)
        {
            if (spacing[j] > 0)
            {
                program.Lower[j] = program.Upper[j] = best[j];
            }
        }

        return program.Solve();
    }

    // The dual method carries on from a parent's solution, so a node costs a few pivots.
    private void Branch(int depth)
    {
        if (program.Value >= bestValue - 1e-10)
        {
            return;
        }

        int chosen = -1;
        double farthest = 1e-5;
        for (int j = 0; j < spacing.Length; j++)
        {
            double cells = spacing[j] > 0 ? program.Solution[j] / spacing[j] : 0;
            if (Math.Abs(cells - Math.Round(cells)) > farthest)
            {
                (chosen, farthest) = (j, Math.Abs(cells - Math.Round(cells)));
            }
        }

        if (chosen < 0)
        {
            bestValue = program.Value;
            for (int j = 0; j < spacing.Length; j++)
            {
                best[j] = spacing[j] > 0 ? Math.Round(program.Solution[j] / spacing[j]) * spacing[j] : 0;
            }

            return;
        }

        double position = program.Solution[chosen] / spacing[chosen], below = Math.Floor(position);
        double lower = program.Lower[chosen], upper = program.Upper[chosen];
        if (depth == saved.Count)
        {
            saved.Add(program.Save(null));
        }
        else
        {
            program.Save(saved[depth]);
        }

        for (int side = 0; side < 2 && nodesLeft-- > 0; side++)
        {
            if (side > 0)
            {
                program.Restore(saved[depth]);
            }

            bool down = (position - below < 0.5) == (side == 0);
            (program.Lower[chosen], program.Upper[chosen]) = down ? (lower, below * spacing[chosen]) : ((below + 1) * spacing[chosen], upper);
            if (program.Resume())
            {
                Branch(depth + 1);
            }
        }

        (program.Lower[chosen], program.Upper[chosen]) = (lower, upper);
    }
}
