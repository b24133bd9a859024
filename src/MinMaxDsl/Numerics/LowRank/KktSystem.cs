namespace MinMaxDsl.Numerics;

/// <summary>Solves (H + Θ) x + A'λ = r and Ax - Δλ = q, for a <see cref="LowRankMatrix"/> H and diagonal Θ and Δ.</summary>
/// <remarks>
/// Let G stack H's added vectors, the rows A, and H's subtracted vectors, and let E = (D + Θ)⁻¹. Then x = E (r - G'y), where
/// (GEG' + diag(1, Δ, -1)) y = GEr - (0, q, 0), and λ is the middle of y. That matrix has a row for each of G's, whatever the number of
/// variables. In this order its pivots are positive, and then negative for the subtracted vectors, so LDL' needs no pivoting.
/// </remarks>
/// <param name="hessian">H.</param>
/// <param name="matrix">All the rows, row-major.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class KktSystem(LowRankMatrix hessian, double[] matrix, WorkMeter meter)
{
    // A pivot below this share of its diagonal entry belongs to a row that the earlier ones imply, which is left out (empirical).
    private const double MinRelativePivot = 1e-15;

    private readonly int n = hessian.Diagonal.Length;
    private readonly double[] inverseDiagonal = new double[hessian.Diagonal.Length];
    private readonly double[] scaled = new double[hessian.Diagonal.Length];
    private readonly List<(double[] Array, int Start, double Shift)> stack = [];

    // L, row-major with a unit diagonal, and the reciprocals of the pivots.
    private double[] factor = [];
    private double[] inversePivots = [];
    private double[] reduced = [];

    /// <summary>Factors the system for any number of solves.</summary>
    /// <param name="barriers">Θ. An infinite element holds its variable at zero.</param>
    /// <param name="rows">The numbers of the rows that make up A.</param>
    /// <param name="compliances">Δ, for each of those rows.</param>
    public void Factor(double[] barriers, List<int> rows, double[] compliances)
    {
        for (int j = 0; j < n; j++)
        {
            inverseDiagonal[j] = 1 / (hessian.Diagonal[j] + barriers[j]);
        }

        stack.Clear();
        stack.AddRange(hessian.Added.Select(added => (added, 0, 1.0)));
        stack.AddRange(rows.Select((row, i) => (matrix, row * n, compliances[i])));
        stack.AddRange(hessian.Subtracted.Select(subtracted => (subtracted, 0, -1.0)));
        Vectors.EnsureCapacity(ref factor, stack.Count * stack.Count);
        Vectors.EnsureCapacity(ref inversePivots, stack.Count);
        Vectors.EnsureCapacity(ref reduced, stack.Count);
        for (int i = 0; i < stack.Count; i++)
        {
            FactorRow(i);
            meter.Add((long)(i + 1) * (n + i));
        }
    }

    /// <summary>Overwrites r with x, and q with λ.</summary>
    public void Solve(double[] variables, double[] multipliers)
    {
        int size = stack.Count;
        int firstRow = hessian.Added.Count;
        int rowCount = size - firstRow - hessian.Subtracted.Count;
        Vectors.Multiply(inverseDiagonal, variables, scaled);
        for (int i = 0; i < size; i++)
        {
            reduced[i] = Vectors.Dot(stack[i].Array, stack[i].Start, scaled, n);
        }

        Vectors.AddScaled(reduced, firstRow, -1, multipliers, 0, rowCount);
        SolveReduced(size);
        for (int i = 0; i < size; i++)
        {
            Vectors.AddScaled(variables, 0, -reduced[i], stack[i].Array, stack[i].Start, n);
        }

        Vectors.Multiply(inverseDiagonal, variables, variables);
        Array.Copy(reduced, firstRow, multipliers, 0, rowCount);
        meter.Add(2L * size * (n + size));
    }

    // `reduced` holds row i of LD while it is worked out.
    private void FactorRow(int i)
    {
        int size = stack.Count;
        var (array, start, shift) = stack[i];
        Vectors.Multiply(inverseDiagonal, array.AsSpan(start, n), scaled);
        for (int k = 0; k < i; k++)
        {
            reduced[k] = Vectors.Dot(stack[k].Array, stack[k].Start, scaled, n) - Vectors.Dot(factor, k * size, reduced, k);
            factor[(i * size) + k] = reduced[k] * inversePivots[k];
        }

        double square = Vectors.Dot(array, start, scaled, n);
        double pivot = square + shift - Vectors.Dot(factor, i * size, reduced, i);
        double expectedSign = shift < 0 ? -1 : 1;
        inversePivots[i] = expectedSign * pivot > MinRelativePivot * (square + Math.Abs(shift)) ? 1 / pivot : 0;
    }

    private void SolveReduced(int size)
    {
        for (int i = 0; i < size; i++)
        {
            reduced[i] -= Vectors.Dot(factor, i * size, reduced, i);
        }

        Vectors.Multiply(inversePivots.AsSpan(0, size), reduced, reduced);
        for (int i = size - 1; i > 0; i--)
        {
            Vectors.AddScaled(reduced, 0, -reduced[i], factor, i * size, i);
        }
    }
}
