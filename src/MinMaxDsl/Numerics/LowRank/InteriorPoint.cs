namespace MinMaxDsl.Numerics;

/// <summary>The predictor-corrector interior-point method (Mehrotra 1992) for a quadratic program. It serves one solve.</summary>
/// <remarks>
/// Each finite bound and each row is an inequality g'x + s = h, with a slack s and a multiplier z that stay positive. Newton's method
/// solves Hx + c + Σ z g = 0, g'x + s = h and sz = μ, while μ falls to zero. The bounds come first in each array, and then the rows.
/// </remarks>
internal sealed class InteriorPoint
{
    // All are empirical. The error is the largest residual, or the duality gap if that is larger.
    private const double TargetError = 1e-13, AcceptedError = 1e-8;
    private const int MaxIterations = 60;
    private const int MaxIdleIterations = 2;
    private const double FractionToBoundary = 0.995;

    private readonly QuadraticProgram program;
    private readonly LowRankMatrix hessian;
    private readonly KktSystem system;
    private readonly List<int> rows;
    private readonly int n;

    // Sign × x[Variable] <= Limit.
    private readonly (int Variable, double Sign, double Limit)[] bounds;
    private readonly double[] x, slacks, multipliers;
    private readonly double[] xStep, slackSteps, multiplierSteps;

    // The residuals of the first two equations, and what the step is to add to each product sz.
    private readonly double[] gradient, residuals, productChanges;
    private readonly double[] barriers, rowValues;

    // Rounding can spoil the last iterations, so the best is kept, with whatever binds there made exact.
    private readonly double[] bestSolution, bestMultipliers;

    public InteriorPoint(QuadraticProgram program, LowRankMatrix hessian, KktSystem system, List<int> rows)
    {
        this.program = program;
        this.hessian = hessian;
        this.system = system;
        this.rows = rows;
        n = hessian.Diagonal.Length;
        bounds = FiniteBounds();
        int count = bounds.Length + rows.Count;
        (x, xStep, gradient, barriers, bestSolution) = (new double[n], new double[n], new double[n], new double[n], new double[n]);
        (slacks, multipliers, residuals) = (new double[count], new double[count], new double[count]);
        (slackSteps, multiplierSteps, productChanges) = (new double[count], new double[count], new double[count]);
        (rowValues, bestMultipliers) = (new double[rows.Count], new double[rows.Count]);
    }

    /// <summary>Returns whether it came near enough to the solution.</summary>
    public bool Solve()
    {
        Start();
        double leastError = double.PositiveInfinity;
        int idleIterations = 0;
        for (int iteration = 0; iteration < MaxIterations && idleIterations < MaxIdleIterations; iteration++)
        {
            double error = MeasureResiduals();
            if (error < leastError)
            {
                leastError = error;
                KeepAsBest();
            }
            else if (leastError < AcceptedError)
            {
                idleIterations++;
            }

            if (!(error > TargetError))
            {
                break;
            }

            TakeStep();
        }

        return leastError < AcceptedError;
    }

    public void WriteSolution()
    {
        bestSolution.CopyTo(program.Solution, 0);
        for (int i = 0; i < rows.Count; i++)
        {
            program.Multipliers[rows[i]] = bestMultipliers[i];
        }
    }

    private bool IsFixed(int j) => program.Lower[j] == program.Upper[j];

    private (int, double, double)[] FiniteBounds()
    {
        List<(int, double, double)> finite = new(2 * n);
        for (int j = 0; j < n; j++)
        {
            if (!IsFixed(j) && double.IsFinite(program.Lower[j]))
            {
                finite.Add((j, -1, -program.Lower[j]));
            }

            if (!IsFixed(j) && double.IsFinite(program.Upper[j]))
            {
                finite.Add((j, 1, program.Upper[j]));
            }
        }

        return [.. finite];
    }

    // At zero, with slacks of at least 1 and equal products. A bound that a cost pushes against starts with that cost too.
    private void Start()
    {
        for (int j = 0; j < n; j++)
        {
            x[j] = IsFixed(j) ? program.Lower[j] : 0;
        }

        for (int i = 0; i < slacks.Length; i++)
        {
            bool isBound = i < bounds.Length;
            slacks[i] = Math.Max(isBound ? bounds[i].Limit : program.Limits[rows[i - bounds.Length]], 1);
            multipliers[i] = (1 / slacks[i]) + (isBound ? Math.Max(-bounds[i].Sign * program.Cost[bounds[i].Variable], 0) : 0);
        }
    }

    // Returns the error.
    private double MeasureResiduals()
    {
        hessian.Multiply(x, gradient);
        Vectors.AddScaled(gradient, 0, 1, program.Cost, 0, n);
        for (int i = 0; i < bounds.Length; i++)
        {
            var (j, sign, limit) = bounds[i];
            gradient[j] += sign * multipliers[i];
            residuals[i] = (sign * x[j]) + slacks[i] - limit;
        }

        for (int i = bounds.Length; i < slacks.Length; i++)
        {
            int row = rows[i - bounds.Length];
            Vectors.AddScaled(gradient, 0, multipliers[i], program.Matrix, row * n, n);
            residuals[i] = Vectors.Dot(program.Matrix, row * n, x, n) + slacks[i] - program.Limits[row];
        }

        double error = Vectors.Dot(slacks, multipliers);
        for (int j = 0; j < n; j++)
        {
            error = double.MaxNative(IsFixed(j) ? 0 : Math.Abs(gradient[j]) / (1 + Math.Abs(program.Cost[j])), error);
        }

        for (int i = 0; i < slacks.Length; i++)
        {
            error = double.MaxNative(Math.Abs(residuals[i]) / (1 + slacks[i]), error);
        }

        return error;
    }

    // An inequality binds if its multiplier exceeds its slack.
    private void KeepAsBest()
    {
        x.CopyTo(bestSolution, 0);
        for (int i = 0; i < bounds.Length; i++)
        {
            if (multipliers[i] > slacks[i])
            {
                bestSolution[bounds[i].Variable] = bounds[i].Sign * bounds[i].Limit;
            }
        }

        for (int i = bounds.Length; i < slacks.Length; i++)
        {
            bestMultipliers[i - bounds.Length] = multipliers[i] > slacks[i] ? multipliers[i] : 0;
        }
    }

    // The predictor aims at μ = 0. The cube of the share of the gap that it leaves sets the corrector's μ.
    private void TakeStep()
    {
        Factor();
        for (int i = 0; i < slacks.Length; i++)
        {
            productChanges[i] = -slacks[i] * multipliers[i];
        }

        double length = Math.Min(FindDirection(), 1);
        double gap = Vectors.Dot(slacks, multipliers);
        double gapLeft = ((1 - length) * gap) + (length * length * Vectors.Dot(slackSteps, multiplierSteps));
        double mu = Math.Pow(Math.Clamp(gapLeft / gap, 0, 1), 3) * gap / slacks.Length;
        for (int i = 0; i < slacks.Length; i++)
        {
            productChanges[i] += mu - (length * slackSteps[i] * multiplierSteps[i]);
        }

        length = Math.Min(FractionToBoundary * FindDirection(), 1);
        Vectors.AddScaled(x, 0, length, xStep, 0, n);
        Vectors.AddScaled(slacks, 0, length, slackSteps, 0, slacks.Length);
        Vectors.AddScaled(multipliers, 0, length, multiplierSteps, 0, slacks.Length);
    }

    // Θ = Σ z / s over a variable's bounds, and Δ = s / z for a row.
    private void Factor()
    {
        for (int j = 0; j < n; j++)
        {
            barriers[j] = IsFixed(j) ? double.PositiveInfinity : 0;
        }

        for (int i = 0; i < bounds.Length; i++)
        {
            barriers[bounds[i].Variable] += multipliers[i] / slacks[i];
        }

        for (int i = bounds.Length; i < slacks.Length; i++)
        {
            rowValues[i - bounds.Length] = slacks[i] / multipliers[i];
        }

        system.Factor(barriers, rows, compliances: rowValues);
    }

    // Eliminates ds = -residual - g'dx and dz = (change - z ds) / s. Returns the longest step that keeps all s and z positive.
    private double FindDirection()
    {
        gradient.CopyTo(xStep, 0);
        Vectors.Negate(xStep);
        for (int i = 0; i < bounds.Length; i++)
        {
            xStep[bounds[i].Variable] -= bounds[i].Sign * (productChanges[i] + (multipliers[i] * residuals[i])) / slacks[i];
        }

        for (int i = bounds.Length; i < slacks.Length; i++)
        {
            rowValues[i - bounds.Length] = -residuals[i] - (productChanges[i] / multipliers[i]);
        }

        system.Solve(xStep, rowValues);
        for (int i = 0; i < bounds.Length; i++)
        {
            slackSteps[i] = -residuals[i] - (bounds[i].Sign * xStep[bounds[i].Variable]);
            multiplierSteps[i] = (productChanges[i] - (multipliers[i] * slackSteps[i])) / slacks[i];
        }

        for (int i = bounds.Length; i < slacks.Length; i++)
        {
            multiplierSteps[i] = rowValues[i - bounds.Length];
            slackSteps[i] = (productChanges[i] - (slacks[i] * multiplierSteps[i])) / multipliers[i];
        }

        return Math.Min(StepToZero(slacks, slackSteps), StepToZero(multipliers, multiplierSteps));
    }

    private static double StepToZero(double[] values, double[] steps)
    {
        double fastestFall = 0;
        for (int i = 0; i < values.Length; i++)
        {
            fastestFall = double.MaxNative(fastestFall, -steps[i] / values[i]);
        }

        return 1 / Math.Abs(fastestFall);
    }
}
