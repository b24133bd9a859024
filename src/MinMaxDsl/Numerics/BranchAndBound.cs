namespace MinMaxDsl.Numerics;

/// <summary>Solves a quadratic program in which some variables must be whole multiples of a spacing, by depth-first search.</summary>
/// <remarks>The number of nodes is limited, so the solution of a large program may not be the best.</remarks>
/// <param name="program">A factored program that stays feasible when those variables are zero.</param>
/// <param name="spacing">For each of the first variables, its spacing, or 0 if it is continuous.</param>
internal sealed class BranchAndBound(QuadraticProgram program, double[] spacing)
{
    // The tolerances and limits are empirical. A node takes about n² operations, and MaxWork caps their sum.
    private const double OptimalityGap = 1e-10;
    private const double IntegralityTolerance = 1e-5;
    private const int MaxExtraNodes = 400;
    private const int MaxWork = 200_000;

    private readonly double[] incumbent = new double[spacing.Length];
    private readonly List<double[]> statesByDepth = [];
    private double incumbentValue = double.PositiveInfinity;
    private int nodesLeft = MaxNodes(spacing.Length);

    /// <summary>Leaves the best solution found in the program.</summary>
    public bool Solve()
    {
        double[] lower = [.. program.Lower];
        double[] upper = [.. program.Upper];
        if (SolveAtIncumbent())
        {
            incumbentValue = program.Value;
        }

        lower.CopyTo(program.Lower, 0);
        upper.CopyTo(program.Upper, 0);
        if (program.Solve())
        {
            Explore(depth: 0);
        }

        return SolveAtIncumbent();
    }

    private static int MaxNodes(int n) => (2 * n) + Math.Min(MaxExtraNodes, MaxWork / (1 + (n * n)));

    private bool SolveAtIncumbent()
    {
        for (int j = 0; j < spacing.Length; j++)
        {
            if (spacing[j] > 0)
            {
                program.Lower[j] = incumbent[j];
                program.Upper[j] = incumbent[j];
            }
        }

        return program.Solve();
    }

    // The program holds the solution of this node's relaxation.
    private void Explore(int depth)
    {
        if (program.Value >= incumbentValue - OptimalityGap)
        {
            return;
        }

        int variable = MostFractionalVariable();
        if (variable < 0)
        {
            UpdateIncumbent();
        }
        else
        {
            Branch(variable, depth);
        }
    }

    // Returns -1 if all are whole.
    private int MostFractionalVariable()
    {
        int variable = -1;
        double maxFraction = IntegralityTolerance;
        for (int j = 0; j < spacing.Length; j++)
        {
            double multiple = spacing[j] > 0 ? program.Solution[j] / spacing[j] : 0;
            double fraction = Math.Abs(multiple - Math.Round(multiple));
            if (fraction > maxFraction)
            {
                variable = j;
                maxFraction = fraction;
            }
        }

        return variable;
    }

    private void UpdateIncumbent()
    {
        incumbentValue = program.Value;
        for (int j = 0; j < spacing.Length; j++)
        {
            incumbent[j] = spacing[j] > 0 ? Math.Round(program.Solution[j] / spacing[j]) * spacing[j] : 0;
        }
    }

    // The nearer child goes first. The dual method carries on from the parent's solution, so a child costs a few pivots.
    private void Branch(int variable, int depth)
    {
        double multiple = program.Solution[variable] / spacing[variable];
        double floor = Math.Floor(multiple);
        double lower = program.Lower[variable], upper = program.Upper[variable];
        bool isNearerFloor = multiple - floor < 0.5;
        SaveState(depth);
        for (int child = 0; child < 2 && nodesLeft > 0; child++)
        {
            nodesLeft--;
            if (child > 0)
            {
                program.Restore(statesByDepth[depth]);
            }

            bool roundsDown = isNearerFloor == (child == 0);
            program.Lower[variable] = roundsDown ? lower : (floor + 1) * spacing[variable];
            program.Upper[variable] = roundsDown ? floor * spacing[variable] : upper;
            if (program.Resume())
            {
                Explore(depth + 1);
            }
        }

        program.Lower[variable] = lower;
        program.Upper[variable] = upper;
    }

    private void SaveState(int depth)
    {
        if (depth == statesByDepth.Count)
        {
            statesByDepth.Add(program.Save(null));
        }
        else
        {
            program.Save(statesByDepth[depth]);
        }
    }
}
