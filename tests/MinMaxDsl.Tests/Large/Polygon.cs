using MinMaxDsl.Interop;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Large;

/// <summary>The least x + y in a regular polygon whose sides may move in by up to 0.1, each in a scenario of its own.</summary>
/// <param name="sides">The constraints. If 8 divides their number, the optimum is -0.9 √2.</param>
internal sealed partial class Polygon(int sides) : IKnowsWorstCase
{
    private readonly double[] cosines = [.. Enumerable.Range(0, sides).Select(i => double.CosPi(2.0 * i / sides))];
    private readonly double[] sines = [.. Enumerable.Range(0, sides).Select(i => double.SinPi(2.0 * i / sides))];

    public static double Optimum => -0.9 * Math.Sqrt(2);

    public int Sides => sides;

    /// <summary>The same problem with a method for each side.</summary>
    public IProblem AsLambdas()
    {
        var builder = new ProblemBuilder().Design("x", -2, 2, 2).Uncertain("u", -1, 1).Objective("sum", (x, _) => x[0] + x[1]);
        foreach (int i in Enumerable.Range(0, sides))
        {
            builder.Constraint($"side{i}", (x, u) => Side(i, x[0], x[1], u[0]), atMost: 1);
        }

        return builder.Build();
    }

    public double WorstCaseOf(double[] design)
    {
        double reach = Enumerable.Range(0, sides).Max(i => Side(i, design[0], design[1], u: sines[i]));
        return reach > 1 + 1e-8 ? double.PositiveInfinity : Sum(design[0], design[1]);
    }

    [Objective]
    private static double Sum([Design(-2, 2)] double x, [Design(-2, 2)] double y) => x + y;

    private void Reach(
        double x, double y, [Uncertain(-1, 1)] double u, [Constraint(AtMost = 1, LengthFrom = nameof(Sides))] Span<double> reach)
    {
        for (int i = 0; i < sides; i++)
        {
            reach[i] = Side(i, x, y, u);
        }
    }

    private double Side(int i, double x, double y, double u)
        => (cosines[i] * x) + (sines[i] * y) + (0.1 * (1 - ((u - sines[i]) * (u - sines[i]))));
}
