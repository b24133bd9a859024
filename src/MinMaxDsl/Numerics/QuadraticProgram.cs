using MinMaxDsl.Certification;

namespace MinMaxDsl.Numerics;

/// <summary>Minimises x'Hx/2 + c'x subject to Ax &lt;= b and bounds, by the dual active-set method of Goldfarb and Idnani (1983).</summary>
/// <remarks>H must be positive definite, and rows should be scaled to about 1. The buffers are reused, since most programs are tiny.</remarks>
internal sealed class QuadraticProgram
{
    private const double Slack = 1e-11;

    // The rows of `basis` start as the inverse Cholesky factor. Rotations keep its first rows spanning the active normals.
    private double[] inverseFactor = [], basis = [], triangle = [];
    private double[] projected = [], dualStep = [], duals = [];
    private int[] active = [];
    private bool[] isSettled = [];
    private int n, rows, activeCount;

    // Row-major. Only the lower triangle of the Hessian is read, and Factor overwrites it.
    public double[] Hessian = [], Cost = [], Matrix = [], Limits = [], Lower = [], Upper = [], Solution = [], Multipliers = [];

    /// <summary>The minimum that <see cref="Solve"/> found.</summary>
    public double Value { get; private set; }

    /// <summary>Starts a program with a zero Hessian and cost, and no rows.</summary>
    public void Reset(int variables, int mostRows)
    {
        (n, rows) = (variables, 0);
        if (Cost.Length < n)
        {
            (Hessian, inverseFactor, basis, triangle) = (new double[n * n], new double[n * n], new double[n * n], new double[n * n]);
            (Cost, Lower, Upper, Solution) = (new double[n], new double[n], new double[n], new double[n]);
            (projected, dualStep, duals, active) = (new double[n], new double[n], new double[n + 1], new int[n + 1]);
        }

        Vectors.EnsureCapacity(ref Matrix, mostRows * n);
        Vectors.EnsureCapacity(ref Limits, mostRows);
        Vectors.EnsureCapacity(ref Multipliers, mostRows);
        Vectors.EnsureCapacity(ref isSettled, mostRows + (2 * n));
        Array.Clear(Hessian, 0, n * n);
        Array.Clear(Cost);
    }

    /// <summary>Adds a row for the caller to fill in.</summary>
    public Span<double> AddRow(double limit)
    {
        Limits[rows] = limit;
        return Matrix.AsSpan(rows++ * n, n);
    }

    /// <summary>Factors the Hessian, once for any number of solves. Pivots lost to rounding are raised.</summary>
    public void Factor()
    {
        Array.Clear(inverseFactor, 0, n * n);
        double[] row = projected;
        for (int i = 0; i < n; i++)
        {
            for (int k = 0; k < i; k++)
            {
                row[k] = (Hessian[(i * n) + k] - Vectors.Dot(Hessian, k * n, row, k)) / Hessian[(k * n) + k];
            }

            double diagonal = Hessian[(i * n) + i];
            row[i] = Math.Sqrt(Math.Max(diagonal - Vectors.Dot(row, 0, row, i), 1e-14 * diagonal));
            Array.Copy(row, 0, Hessian, i * n, i + 1);
            inverseFactor[(i * n) + i] = 1 / row[i];
            for (int k = 0; k < i; k++)
            {
                if (row[k] != 0)
                {
                    Vectors.AddScaled(inverseFactor, i * n, -row[k] / row[i], inverseFactor, k * n, k + 1);
                }
            }
        }
    }

    /// <summary>Returns false if the constraints contradict each other or rounding prevents an answer.</summary>
    public bool Solve()
    {
        Array.Copy(inverseFactor, basis, n * n);
        Array.Clear(Solution);
        activeCount = 0;
        for (int k = 0; k < n; k++)
        {
            Vectors.AddScaled(Solution, 0, -Vectors.Dot(basis, k * n, Cost, k + 1), basis, k * n, k + 1);
        }

        return Resume();
    }

    /// <summary>Goes on from the last solution, after rows were added or bounds that were not active were tightened.</summary>
    public bool Resume()
    {
        Array.Clear(isSettled, 0, rows + (2 * n));
        for (int k = 0; k < activeCount; k++)
        {
            isSettled[active[k]] = true;
        }

        for (int round = 0, worst; (worst = MostViolated()) >= 0; round++)
        {
            if (round > 10 * (n + rows) || !Enforce(worst))
            {
                return false;
            }
        }

        Array.Clear(Multipliers, 0, rows);
        for (int k = 0; k < activeCount; k++)
        {
            if (active[k] >= 2 * n)
            {
                Multipliers[active[k] - (2 * n)] = duals[k];
            }
            else
            {
                int bound = active[k];
                Solution[bound / 2] = bound % 2 == 0 ? Lower[bound / 2] : Upper[bound / 2];
            }
        }

        Array.Clear(projected);
        for (int i = 0; i < n; i++)
        {
            Vectors.AddScaled(projected, 0, Solution[i], Hessian, i * n, i + 1);
        }

        Value = Vectors.Dot(Cost, 0, Solution, n) + (0.5 * Vectors.Dot(projected, 0, projected, n));
        return double.IsFinite(Value);
    }

    /// <summary>Copies the state of the last solve, into an earlier copy if one is given, so that <see cref="Restore"/> can return to it.</summary>
    public double[] Save(double[]? copy)
    {
        copy ??= new double[(2 * n * n) + (3 * n) + 1];
        Array.Copy(basis, 0, copy, 0, n * n);
        Array.Copy(triangle, 0, copy, n * n, n * n);
        for (int k = 0, at = 2 * n * n; k < n; k++, at += 3)
        {
            (copy[at], copy[at + 1], copy[at + 2]) = (Solution[k], duals[k], active[k]);
        }

        copy[^1] = activeCount;
        return copy;
    }

    public void Restore(double[] copy)
    {
        Array.Copy(copy, 0, basis, 0, n * n);
        Array.Copy(copy, n * n, triangle, 0, n * n);
        for (int k = 0, at = 2 * n * n; k < n; k++, at += 3)
        {
            (Solution[k], duals[k], active[k]) = (copy[at], copy[at + 1], (int)copy[at + 2]);
        }

        activeCount = (int)copy[^1];
    }

    // Constraints are numbered each variable's lower and upper bound first, and then the rows.
    private double Violation(int constraint)
    {
        int row = constraint - (2 * n), j = constraint >> 1;
        return row >= 0 ? Vectors.Dot(Matrix, row * n, Solution, n) - Limits[row] : (constraint & 1) == 0 ? Lower[j] - Solution[j] : Solution[j] - Upper[j];
    }

    private int MostViolated()
    {
        int worst = -1;
        double largest = Slack;
        for (int constraint = 0; constraint < rows + (2 * n); constraint++)
        {
            if (!isSettled[constraint] && Violation(constraint) is var violation && violation > largest)
            {
                (worst, largest) = (constraint, violation);
            }
        }

        return worst;
    }

    private bool Enforce(int constraint)
    {
        double dual = 0;
        while (true)
        {
            double free = Project(constraint), violation = Violation(constraint);
            if (free == 0 && dual == 0 && violation < 1e-7)
            {
                // Rounding alone breaks a row that the active ones imply, such as the other side of an equality.
                return isSettled[constraint] = true;
            }

            double full = free > 0 ? violation / free : double.PositiveInfinity, length = full;
            int blocking = -1;
            for (int k = 0; k < activeCount; k++)
            {
                if (dualStep[k] > 0 && duals[k] / dualStep[k] < length)
                {
                    (length, blocking) = (duals[k] / dualStep[k], k);
                }
            }

            if (!double.IsFinite(length))
            {
                return false;
            }

            for (int k = activeCount; k < n && free > 0; k++)
            {
                if (projected[k] != 0)
                {
                    Vectors.AddScaled(Solution, 0, length * projected[k], basis, k * n, n);
                }
            }

            Vectors.AddScaled(duals, 0, -length, dualStep, 0, activeCount);
            dual += length;
            if (blocking < 0)
            {
                Activate(constraint, dual);
                return true;
            }

            Deactivate(blocking);
        }
    }

    // Splits a constraint's inward normal between the active normals and the rest, and returns the squared length of the rest.
    private double Project(int constraint)
    {
        int row = constraint - (2 * n);
        double all = 0, free = 0;
        for (int k = 0; k < n; k++)
        {
            double part = projected[k] = row >= 0 ? -Vectors.Dot(basis, k * n, Matrix, row * n, n) : ((constraint & 1) == 0 ? 1 : -1) * basis[(k * n) + (constraint >> 1)];
            all += part * part;
            free += k < activeCount ? 0 : part * part;
        }

        for (int i = activeCount - 1; i >= 0; i--)
        {
            dualStep[i] = (projected[i] - Vectors.Dot(triangle, (i * n) + i + 1, dualStep, i + 1, activeCount - i - 1)) / triangle[(i * n) + i];
        }

        return free > 1e-26 * all ? free : 0;
    }

    private void Activate(int constraint, double dual)
    {
        int q = activeCount++;
        for (int k = q + 1; k < n; k++)
        {
            if (projected[k] != 0)
            {
                double length = Math.Sqrt((projected[q] * projected[q]) + (projected[k] * projected[k]));
                if (length > 0)
                {
                    Vectors.Rotate(basis, q * n, k * n, n, projected[q] / length, projected[k] / length);
                    projected[q] = length;
                }
            }
        }

        for (int i = 0; i <= q; i++)
        {
            triangle[(i * n) + q] = projected[i];
        }

        (active[q], duals[q], isSettled[constraint]) = (constraint, dual, true);
    }

    private void Deactivate(int position)
    {
        isSettled[active[position]] = false;
        int after = --activeCount - position;
        Array.Copy(active, position + 1, active, position, after);
        Array.Copy(duals, position + 1, duals, position, after);
        for (int i = 0; i <= activeCount; i++)
        {
            Array.Copy(triangle, (i * n) + position + 1, triangle, (i * n) + position, after);
        }

        for (int k = position; k < activeCount; k++)
        {
            double a = triangle[(k * n) + k], b = triangle[((k + 1) * n) + k], length = Math.Sqrt((a * a) + (b * b));
            Vectors.Rotate(triangle, (k * n) + k, ((k + 1) * n) + k, activeCount - k, a / length, b / length);
            Vectors.Rotate(basis, k * n, (k + 1) * n, n, a / length, b / length);
        }
    }
}
