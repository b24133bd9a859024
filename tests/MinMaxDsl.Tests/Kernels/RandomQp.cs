using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

/// <summary>A random quadratic program in [-1, 1]ⁿ that is feasible at zero, with a copy of its data to check answers against.</summary>
internal sealed class RandomQp
{
    private const double Tolerance = 1e-8;

    private readonly Rng rng;
    private readonly Matrix<double> hessian;
    private readonly Vector<double> cost;
    private readonly List<(Vector<double> Normal, double Limit)> rows = [];

    public RandomQp(QuadraticProgram program, int n, int maxRows, Rng rng)
    {
        this.rng = rng;
        Program = program;
        hessian = Dense.PositiveDefinite(n, rng);
        cost = 2 * Dense.Normal(n, rng);
        program.Reset(n, maxRows);
        hessian.LowerTriangle().ToRowMajorArray().CopyTo(program.Hessian, 0);
        cost.ToArray().CopyTo(program.Cost, 0);
        Array.Fill(program.Lower, -1);
        Array.Fill(program.Upper, 1);
        program.Factor();
    }

    public QuadraticProgram Program { get; }

    public Vector<double> Solution => CreateVector.Dense(Program.Solution[..cost.Count]);

    public void AddRow(Vector<double> normal, double limit)
    {
        rows.Add((normal, limit));
        normal.ToArray().CopyTo(Program.AddRow(limit));
    }

    public void AddRandomRows(int count)
    {
        for (int i = 0; i < count; i++)
        {
            AddRow(Dense.Normal(cost.Count, rng).Normalize(2), 0.5 * rng.Next());
        }
    }

    public double Objective(Vector<double> x) => (0.5 * x * hessian * x) + (cost * x);

    public bool MeetsRows(Vector<double> x) => rows.TrueForAll(row => row.Normal * x <= row.Limit + Tolerance);

    /// <summary>The program is convex, so these conditions prove that the solution is its minimum.</summary>
    public void AssertKkt()
    {
        var x = Solution;
        Assert.True(MeetsRows(x));
        Assert.Equal(Objective(x), Program.Value, Tolerance);

        var gradient = (hessian * x) + cost;
        foreach (var (i, (normal, limit)) in rows.Index())
        {
            double multiplier = Program.Multipliers[i];
            Assert.InRange(multiplier, -Tolerance, double.MaxValue);
            Assert.Equal(0, multiplier * (limit - (normal * x)), Tolerance);
            gradient += multiplier * normal;
        }

        // What is left of the Lagrangian's gradient must push against an active bound.
        for (int j = 0; j < x.Count; j++)
        {
            Assert.InRange(x[j], Program.Lower[j] - Tolerance, Program.Upper[j] + Tolerance);
            Assert.True(gradient[j] <= Tolerance || x[j] == Program.Lower[j]);
            Assert.True(gradient[j] >= -Tolerance || x[j] == Program.Upper[j]);
        }
    }
}
