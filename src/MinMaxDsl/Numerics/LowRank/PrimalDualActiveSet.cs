namespace MinMaxDsl.Numerics;

/// <summary>Guesses which constraints of a program bind, solves with those as equalities, and corrects all wrong guesses at once.</summary>
/// <remarks>It is exact and takes very few rounds when it settles, but it can cycle (Hintermüller, Ito and Kunisch 2002).</remarks>
/// <param name="program">The program.</param>
/// <param name="hessian">Its Hessian.</param>
/// <param name="system">Its linear system.</param>
/// <param name="rows">The rows to heed.</param>
internal sealed class PrimalDualActiveSet(QuadraticProgram program, LowRankMatrix hessian, KktSystem system, List<int> rows)
{
    // All are empirical. It gives up when the number of wrong guesses has failed to fall this often.
    private const int MaxSetbacks = 2;
    private const int MaxRounds = 15;

    // Newton's step is exact, but a nearly linear program loses half its digits to it.
    private const int MaxNewtonSteps = 3;
    private const double StationarityTolerance = 1e-13;

    private readonly int n = hessian.Diagonal.Length;
    private readonly double[] barriers = new double[hessian.Diagonal.Length];
    private readonly double[] gradient = new double[hessian.Diagonal.Length];
    private readonly double[] step = new double[hessian.Diagonal.Length];
    private readonly double[] rowSteps = new double[rows.Count];
    private List<int> activeRows = [];

    /// <summary>Starts from the program's solution, with the bounds that it lies on and some rows. Returns whether it settled.</summary>
    public bool Solve(List<int> guessedRows)
    {
        activeRows = guessedRows;
        for (int j = 0; j < n; j++)
        {
            HoldIfOutside(j, tolerance: 0);
        }

        int fewestChanges = int.MaxValue;
        int setbacks = 0;
        for (int round = 0; round < MaxRounds && setbacks < MaxSetbacks; round++)
        {
            bool isSolved = SolveEqualities();
            int changes = CorrectBounds() + CorrectRows();
            if (changes == 0)
            {
                return isSolved;
            }

            setbacks += changes < fewestChanges ? 0 : 1;
            fewestChanges = Math.Min(fewestChanges, changes);
        }

        return false;
    }

    // Returns false if they contradict each other, or rounding prevents an answer.
    private bool SolveEqualities()
    {
        system.Factor(barriers, activeRows, compliances: new double[activeRows.Count]);
        for (int steps = 0; !AreEqualitiesSolved(); steps++)
        {
            if (steps == MaxNewtonSteps)
            {
                return false;
            }

            gradient.CopyTo(step, 0);
            system.Solve(step, rowSteps);
            Vectors.AddScaled(program.Solution, 0, -1, step, 0, n);
            for (int i = 0; i < activeRows.Count; i++)
            {
                program.Multipliers[activeRows[i]] -= rowSteps[i];
            }
        }

        return true;
    }

    // Leaves the residuals in `gradient` and `rowSteps`.
    private bool AreEqualitiesSolved()
    {
        hessian.Multiply(program.Solution, gradient);
        Vectors.AddScaled(gradient, 0, 1, program.Cost, 0, n);
        bool isSolved = true;
        double size = 1;
        for (int i = 0; i < activeRows.Count; i++)
        {
            int row = activeRows[i];
            Vectors.AddScaled(gradient, 0, program.Multipliers[row], program.Matrix, row * n, n);
            rowSteps[i] = program.Excess(row);
            isSolved &= Math.Abs(rowSteps[i]) <= LowRankQp.FeasibilityTolerance;
            size += Math.Abs(program.Multipliers[row]);
        }

        for (int j = 0; j < n && isSolved; j++)
        {
            isSolved = barriers[j] > 0 || Math.Abs(gradient[j]) <= StationarityTolerance * size;
        }

        return isSolved;
    }

    // Holds each free variable that is out of bounds, and frees each held one that the Lagrangian pulls inside.
    private int CorrectBounds()
    {
        int changes = 0;
        for (int j = 0; j < n; j++)
        {
            if (barriers[j] == 0)
            {
                changes += HoldIfOutside(j, LowRankQp.FeasibilityTolerance) ? 1 : 0;
                continue;
            }

            bool canMoveDownhill = gradient[j] > 0 ? program.Solution[j] > program.Lower[j] : program.Solution[j] < program.Upper[j];
            if (canMoveDownhill && Math.Abs(gradient[j]) > StationarityTolerance)
            {
                barriers[j] = 0;
                changes++;
            }
        }

        return changes;
    }

    private bool HoldIfOutside(int j, double tolerance)
    {
        ref double x = ref program.Solution[j];
        bool isOutside = x <= program.Lower[j] - tolerance || x >= program.Upper[j] + tolerance;
        barriers[j] = isOutside ? double.PositiveInfinity : 0;
        if (isOutside)
        {
            x = Math.Clamp(x, program.Lower[j], program.Upper[j]);
        }

        return isOutside;
    }

    // Drops each row with a negative multiplier, and takes in each that is violated.
    private int CorrectRows()
    {
        List<int> entering = [.. rows.Except(activeRows).Where(row => program.Excess(row) > LowRankQp.FeasibilityTolerance)];
        int dropped = activeRows.RemoveAll(row => program.Multipliers[row] < 0);
        foreach (int row in rows)
        {
            program.Multipliers[row] = Math.Max(program.Multipliers[row], 0);
        }

        activeRows.AddRange(entering);
        return dropped + entering.Count;
    }
}
