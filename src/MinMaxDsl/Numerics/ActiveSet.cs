using System.Diagnostics;

namespace MinMaxDsl.Numerics;

/// <summary>The active constraints of a <see cref="QuadraticProgram"/>, their multipliers, and the factors of their normals.</summary>
/// <remarks>
/// With H = LL' and the q active normals as the columns of N, it keeps J = L⁻ᵀQ and the triangle R of L⁻¹N = Q[R; 0] up to date by
/// Givens rotations (Goldfarb and Idnani 1983). The first q columns of J are called J₁, and the others J₂.
/// </remarks>
internal sealed class ActiveSet
{
    // A normal depends on the active ones if less than this share of its squared length lies outside their span (empirical).
    private const double DependenceTolerance = 1e-26;

    // J' and R, row-major.
    private double[] basis = [];
    private double[] triangle = [];

    // For the normal a of the constraint that is entering: d = J'a, and r = R⁻¹d₁, the rate at which the multipliers fall.
    private double[] projection = [];
    private double[] dualDirection = [];
    private int n;

    public int Count { get; private set; }

    /// <summary>The numbers of the active constraints, in the order of R's columns.</summary>
    public int[] Constraints { get; private set; } = [];

    public double[] Multipliers { get; private set; } = [];

    /// <summary>The numbers that <see cref="Save"/> writes.</summary>
    public int StateLength => (2 * n * n) + (2 * n) + 1;

    public void Resize(int variables)
    {
        n = variables;
        if (projection.Length < n)
        {
            basis = new double[n * n];
            triangle = new double[n * n];
            projection = new double[n];
            dualDirection = new double[n];
            Multipliers = new double[n + 1];
            Constraints = new int[n + 1];
        }
    }

    /// <summary>Empties the set, for which J' = L⁻¹.</summary>
    public void Clear(double[] inverseFactor)
    {
        Array.Copy(inverseFactor, basis, n * n);
        Count = 0;
    }

    /// <summary>Makes a row of a matrix the entering constraint. Its inward normal is minus the row.</summary>
    /// <returns>|d₂|², the rate at which its violation falls along the primal direction; 0 if it depends on the active ones.</returns>
    public double ProjectRow(double[] matrix, int start)
    {
        for (int k = 0; k < n; k++)
        {
            projection[k] = -Vectors.Dot(basis, k * n, matrix, start, n);
        }

        return FindDirections();
    }

    /// <summary>The same for a bound, whose inward normal is a unit vector times a sign.</summary>
    public double ProjectBound(int variable, double sign)
    {
        for (int k = 0; k < n; k++)
        {
            projection[k] = sign * basis[(k * n) + variable];
        }

        return FindDirections();
    }

    /// <summary>The ratio test: the longest step, up to a limit, that leaves every multiplier at least zero.</summary>
    /// <returns>The step, and the position of the constraint that blocks it, or -1 if none does.</returns>
    public (double Step, int Blocking) MaxDualStep(double limit)
    {
        double step = limit;
        int blocking = -1;
        for (int k = 0; k < Count; k++)
        {
            if (dualDirection[k] > 0 && Multipliers[k] / dualDirection[k] < step)
            {
                step = Multipliers[k] / dualDirection[k];
                blocking = k;
            }
        }

        return (step, blocking);
    }

    /// <summary>Moves a point along z = J₂d₂, which leaves the active constraints as they are.</summary>
    public void TakePrimalStep(double[] point, double step)
    {
        for (int k = Count; k < n; k++)
        {
            if (projection[k] != 0)
            {
                Vectors.AddScaled(point, 0, step * projection[k], basis, k * n, n);
            }
        }
    }

    public void TakeDualStep(double step) => Vectors.AddScaled(Multipliers, 0, -step, dualDirection, 0, Count);

    /// <summary>Adds the entering constraint. Rotations gather d₂ into its first element, and d becomes the new column of R.</summary>
    public void Add(int constraint, double multiplier)
    {
        Debug.Assert(Count < n, "At most n normals are independent.");
        int q = Count;
        for (int k = q + 1; k < n; k++)
        {
            if (projection[k] == 0)
            {
                continue;
            }

            double length = Math.Sqrt((projection[q] * projection[q]) + (projection[k] * projection[k]));
            if (length > 0)
            {
                Vectors.Rotate(basis, q * n, k * n, n, projection[q] / length, projection[k] / length);
                projection[q] = length;
            }
        }

        for (int i = 0; i <= q; i++)
        {
            triangle[(i * n) + q] = projection[i];
        }

        Constraints[q] = constraint;
        Multipliers[q] = multiplier;
        Count++;
    }

    /// <summary>Drops a constraint. Deleting its column leaves R upper Hessenberg, and rotations make it triangular again.</summary>
    public void RemoveAt(int position)
    {
        Debug.Assert(position >= 0 && position < Count, "Only an active constraint can be dropped.");
        Count--;
        int following = Count - position;
        Array.Copy(Constraints, position + 1, Constraints, position, following);
        Array.Copy(Multipliers, position + 1, Multipliers, position, following);
        for (int i = 0; i <= Count; i++)
        {
            Array.Copy(triangle, (i * n) + position + 1, triangle, (i * n) + position, following);
        }

        for (int k = position; k < Count; k++)
        {
            int diagonal = (k * n) + k;
            double a = triangle[diagonal], b = triangle[diagonal + n];
            double length = Math.Sqrt((a * a) + (b * b));
            double cos = a / length, sin = b / length;
            Vectors.Rotate(triangle, diagonal, diagonal + n, Count - k, cos, sin);
            Vectors.Rotate(basis, k * n, (k + 1) * n, n, cos, sin);
        }
    }

    public void Save(Span<double> state)
    {
        int size = n * n;
        basis.AsSpan(0, size).CopyTo(state);
        triangle.AsSpan(0, size).CopyTo(state[size..]);
        for (int k = 0; k < n; k++)
        {
            state[2 * (size + k)] = Multipliers[k];
            state[(2 * (size + k)) + 1] = Constraints[k];
        }

        state[^1] = Count;
    }

    public void Restore(ReadOnlySpan<double> state)
    {
        int size = n * n;
        state[..size].CopyTo(basis);
        state.Slice(size, size).CopyTo(triangle);
        for (int k = 0; k < n; k++)
        {
            Multipliers[k] = state[2 * (size + k)];
            Constraints[k] = (int)state[(2 * (size + k)) + 1];
        }

        Count = (int)state[^1];
    }

    // Solves Rr = d₁ by back substitution, and returns |d₂|².
    private double FindDirections()
    {
        int q = Count;
        for (int i = q - 1; i >= 0; i--)
        {
            int diagonal = (i * n) + i;
            dualDirection[i] = (projection[i] - Vectors.Dot(triangle, diagonal + 1, dualDirection, i + 1, q - i - 1)) / triangle[diagonal];
        }

        double total = 0, outside = 0;
        for (int k = 0; k < n; k++)
        {
            double square = projection[k] * projection[k];
            total += square;
            if (k >= q)
            {
                outside += square;
            }
        }

        return outside > DependenceTolerance * total ? outside : 0;
    }
}
