namespace MinMaxDsl.Numerics;

/// <summary>Minimises x'Hx/2 + c'x subject to Ax &lt;= b and bounds, by the dual active-set method of Goldfarb and Idnani (1983).</summary>
/// <remarks>
/// It starts at the unconstrained minimum and enforces the most violated constraint, until none is left. H must be positive definite,
/// and rows should be scaled to about 1. The buffers are reused, since most programs are tiny.
/// </remarks>
/// <param name="meter">Counts the work, if it must be possible to stop it.</param>
internal sealed class QuadraticProgram(WorkMeter? meter = null)
{
    // These are empirical. The second is the violation that rounding can leave in a constraint that the active ones imply.
    private const double FeasibilityTolerance = 1e-11;
    private const double ImpliedConstraintTolerance = 1e-7;
    private const int MaxIterationsPerDimension = 10;

    private readonly ActiveSet active = new();
    private double[] inverseFactor = [];
    private double[] scratch = [];

    // By constraint: whether it is active, or implied by those that are. Numbers 2j and 2j + 1 are the lower and upper bound of
    // variable j, and the rows follow.
    private bool[] isEnforced = [];
    private int n;
    private int rows;

    /// <summary>H, row-major. Only its lower triangle is read, and <see cref="Factor"/> overwrites that with L.</summary>
    public double[] Hessian = [];
    public double[] Cost = [];

    /// <summary>A, row-major.</summary>
    public double[] Matrix = [];

    /// <summary>b.</summary>
    public double[] Limits = [];
    public double[] Lower = [], Upper = [];
    public double[] Solution = [];

    /// <summary>The Lagrange multiplier of each row.</summary>
    public double[] Multipliers = [];

    /// <summary>The minimum that <see cref="Solve"/> found.</summary>
    public double Value { get; private set; }

    public int RowCount => rows;

    private int BoundCount => 2 * n;

    private int ConstraintCount => BoundCount + rows;

    /// <summary>Starts a program with a zero Hessian and cost, and no rows. The caller sets every bound.</summary>
    public void Reset(int variables, int maxRows)
    {
        ResetLinearPart(variables, maxRows);
        if (scratch.Length < n)
        {
            Hessian = new double[n * n];
            inverseFactor = new double[n * n];
            scratch = new double[n];
        }

        active.Resize(n);
        Vectors.EnsureCapacity(ref isEnforced, BoundCount + maxRows);
        Array.Clear(Hessian, 0, n * n);
    }

    /// <summary>The same with no room for a dense Hessian, for another method such as <see cref="LowRankQp"/> to solve.</summary>
    public void ResetLinearPart(int variables, int maxRows)
    {
        n = variables;
        rows = 0;
        if (Cost.Length < n)
        {
            Cost = new double[n];
            Lower = new double[n];
            Upper = new double[n];
            Solution = new double[n];
        }

        Vectors.EnsureCapacity(ref Matrix, maxRows * n);
        Vectors.EnsureCapacity(ref Limits, maxRows);
        Vectors.EnsureCapacity(ref Multipliers, maxRows);
        Array.Clear(Cost);
    }

    /// <summary>How far a row lies above its limit at the solution.</summary>
    public double Excess(int row) => Vectors.Dot(Matrix, row * n, Solution, n) - Limits[row];

    /// <summary>Adds a row for the caller to fill in.</summary>
    public Span<double> AddRow(double limit)
    {
        Limits[rows] = limit;
        var row = Matrix.AsSpan(rows * n, n);
        rows++;
        return row;
    }

    /// <summary>Factors H = LL', once for any number of solves.</summary>
    public void Factor()
    {
        Cholesky.Factor(Hessian, Hessian, n);
        Cholesky.InvertFactor(Hessian, inverseFactor, n);
        meter?.Add((long)n * n * n);
    }

    /// <summary>Returns false if the constraints contradict each other or rounding prevents an answer.</summary>
    public bool Solve()
    {
        // x = -H⁻¹c = -L⁻ᵀ(L⁻¹c)
        Array.Clear(Solution);
        for (int k = 0; k < n; k++)
        {
            Vectors.AddScaled(Solution, 0, -Vectors.Dot(inverseFactor, k * n, Cost, k + 1), inverseFactor, k * n, k + 1);
        }

        active.Clear(inverseFactor);
        return Resume();
    }

    /// <summary>Goes on from the last solution, after rows were added or bounds that were not active were tightened.</summary>
    public bool Resume()
    {
        Array.Clear(isEnforced, 0, ConstraintCount);
        for (int k = 0; k < active.Count; k++)
        {
            isEnforced[active.Constraints[k]] = true;
        }

        int maxIterations = MaxIterationsPerDimension * (n + rows);
        int violated = MostViolatedConstraint();
        for (int iteration = 0; violated >= 0; iteration++)
        {
            if (iteration > maxIterations || !Enforce(violated))
            {
                return false;
            }

            meter?.Add((long)n * (n + rows));
            violated = MostViolatedConstraint();
        }

        ReadActiveSet();
        Value = Objective();
        return double.IsFinite(Value);
    }

    /// <summary>Copies the state of the last solve for <see cref="Restore"/>, into an earlier copy if one is given.</summary>
    public double[] Save(double[]? copy)
    {
        copy ??= new double[n + active.StateLength];
        Array.Copy(Solution, copy, n);
        active.Save(copy.AsSpan(n));
        return copy;
    }

    public void Restore(double[] copy)
    {
        Array.Copy(copy, Solution, n);
        active.Restore(copy.AsSpan(n));
    }

    private static bool IsLowerBound(int bound) => (bound & 1) == 0;

    private static int VariableOf(int bound) => bound >> 1;

    private double Violation(int constraint)
    {
        int row = constraint - BoundCount;
        if (row >= 0)
        {
            return Excess(row);
        }

        int j = VariableOf(constraint);
        return IsLowerBound(constraint) ? Lower[j] - Solution[j] : Solution[j] - Upper[j];
    }

    // Returns -1 if all are met.
    private int MostViolatedConstraint()
    {
        int worst = -1;
        double maxViolation = FeasibilityTolerance;
        for (int constraint = 0; constraint < ConstraintCount; constraint++)
        {
            if (isEnforced[constraint])
            {
                continue;
            }

            double violation = Violation(constraint);
            if (violation > maxViolation)
            {
                worst = constraint;
                maxViolation = violation;
            }
        }

        return worst;
    }

    // Raises a constraint's multiplier until the constraint is met, and drops each active one whose multiplier reaches zero first.
    private bool Enforce(int constraint)
    {
        double multiplier = 0;
        while (true)
        {
            double rate = Project(constraint);
            double violation = Violation(constraint);
            if (rate == 0 && multiplier == 0 && violation < ImpliedConstraintTolerance)
            {
                // Rounding alone breaks a row that the active ones imply, such as the other side of an equality.
                isEnforced[constraint] = true;
                return true;
            }

            double fullStep = rate > 0 ? violation / rate : double.PositiveInfinity;
            var (step, blocking) = active.MaxDualStep(fullStep);
            if (!double.IsFinite(step))
            {
                return false;
            }

            if (rate > 0)
            {
                active.TakePrimalStep(Solution, step);
            }

            active.TakeDualStep(step);
            multiplier += step;
            if (blocking < 0)
            {
                active.Add(constraint, multiplier);
                isEnforced[constraint] = true;
                return true;
            }

            isEnforced[active.Constraints[blocking]] = false;
            active.RemoveAt(blocking);
        }
    }

    private double Project(int constraint)
    {
        int row = constraint - BoundCount;
        if (row >= 0)
        {
            return active.ProjectRow(Matrix, row * n);
        }

        return active.ProjectBound(VariableOf(constraint), IsLowerBound(constraint) ? 1 : -1);
    }

    // Reports the multipliers of the rows, and puts each variable with an active bound exactly on it.
    private void ReadActiveSet()
    {
        Array.Clear(Multipliers, 0, rows);
        for (int k = 0; k < active.Count; k++)
        {
            int constraint = active.Constraints[k];
            if (constraint >= BoundCount)
            {
                Multipliers[constraint - BoundCount] = active.Multipliers[k];
            }
            else
            {
                int j = VariableOf(constraint);
                Solution[j] = IsLowerBound(constraint) ? Lower[j] : Upper[j];
            }
        }
    }

    // c'x + |L'x|²/2
    private double Objective()
    {
        Array.Clear(scratch);
        for (int i = 0; i < n; i++)
        {
            Vectors.AddScaled(scratch, 0, Solution[i], Hessian, i * n, i + 1);
        }

        return Vectors.Dot(Cost, 0, Solution, n) + (0.5 * Vectors.Dot(scratch, 0, scratch, n));
    }
}
