namespace MinMaxDsl.Numerics;

/// <summary>Solves a <see cref="QuadraticProgram"/> with a <see cref="LowRankMatrix"/> as Hessian, in time linear in its size.</summary>
/// <remarks>
/// The <see cref="PrimalDualActiveSet"/> method starts from what binds at zero, which in a sequence of steps is usually near the truth.
/// Where it does not settle, the <see cref="InteriorPoint"/> method gives it a better guess. The time grows with the square of the rows,
/// so of many rows only the tightest enter at first, and others when they are violated.
/// </remarks>
internal static class LowRankQp
{
    /// <summary>The violation that rounding can leave in a constraint. This and the other constants are empirical.</summary>
    public const double FeasibilityTolerance = 1e-11;

    private const int RowsPerRound = 400;
    private const int MaxRows = 4000;

    /// <summary>Writes the program's solution and multipliers, or returns false if it finds none.</summary>
    public static bool Solve(QuadraticProgram program, LowRankMatrix hessian, WorkMeter meter)
    {
        var system = new KktSystem(hessian, program.Matrix, meter);
        List<int> rows = [.. Enumerable.Range(0, program.RowCount).OrderBy(row => program.Limits[row]).Take(RowsPerRound)];
        while (rows.Count <= MaxRows && SolveWithRows(program, hessian, system, rows))
        {
            var violated = Enumerable.Range(0, program.RowCount).Except(rows).Where(row => program.Excess(row) > FeasibilityTolerance);
            int[] entering = [.. violated.OrderByDescending(program.Excess).Take(RowsPerRound)];
            if (entering.Length == 0)
            {
                return true;
            }

            rows.AddRange(entering);
        }

        return false;
    }

    private static bool SolveWithRows(QuadraticProgram program, LowRankMatrix hessian, KktSystem system, List<int> rows)
    {
        var activeSet = new PrimalDualActiveSet(program, hessian, system, rows);
        Array.Clear(program.Solution);
        Array.Clear(program.Multipliers);
        if (activeSet.Solve(rows.FindAll(row => program.Limits[row] <= FeasibilityTolerance)))
        {
            return true;
        }

        var interior = new InteriorPoint(program, hessian, system, rows);
        bool isAccurate = interior.Solve();
        interior.WriteSolution();
        if (activeSet.Solve(rows.FindAll(row => program.Multipliers[row] > 0)))
        {
            return true;
        }

        // At a degenerate solution no guess is exact.
        interior.WriteSolution();
        return isAccurate;
    }
}
