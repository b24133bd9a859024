using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>
/// The polynomial nearest to 1/(3 - u), as a multiple of the best error, which Chebyshev found in closed form. The optimum is 1.
/// </summary>
internal sealed partial class PoleFit(int degree)
{
    private int Terms => degree + 1;

    [Objective]
    private double Error([Design(-10, 10, LengthFrom = nameof(Terms))] ReadOnlySpan<double> c, [Uncertain(-1, 1)] double u)
    {
        double sum = 0;
        for (int i = 0; i < c.Length; i++)
        {
            sum = sum * u + c[i];
        }

        return Math.Abs(sum - 1 / (3 - u)) * 8 / Math.Pow(3 - Math.Sqrt(8), degree);
    }
}

/// <summary>A constant fitted to a wave that hides one spike, of any width and place. The optimum is 2.</summary>
internal sealed partial class HiddenSpike(double place, double width) : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Math.Max(Math.Abs(3 - design[0]), Math.Abs(1 + design[0]));

    [Objective]
    private double Error([Design(-5, 5)] double level, [Uncertain(0, 1)] double u)
    {
        double spike = Math.Exp(-Math.Pow((u - place) / width, 2));
        return Math.Abs(3 * spike + (1 - spike) * Math.Sin(20 * u) - level);
    }
}

/// <summary>The polynomial of least area that stays above the tangent function (Coope and Watson 1985).</summary>
internal sealed partial class Tangent
{
    [Objective]
    private static double Area([Design(-100, 100, Length = 6)] ReadOnlySpan<double> c)
        => c[0] + c[1] / 2 + c[2] / 3 + c[3] / 4 + c[4] / 5 + c[5] / 6;

    [Constraint(AtLeast = 0)]
    private static double Clearance(ReadOnlySpan<double> c, [Uncertain(0, 1)] double u)
        => c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * (c[4] + u * c[5])))) - Math.Tan(u);
}

/// <summary>
/// A worst case in the corner of a box of tolerances, around a design that must also choose whole numbers. The optimum is 4.
/// </summary>
internal sealed partial class MixedTolerances : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Enumerable.Range(0, 6).Sum(i =>
    {
        double x = design[i], n = design[6 + i];
        return Math.Pow(Math.Abs(x - 0.3 * n) + 0.5, 2) + 10 * Math.Pow(n - i - 0.5, 2) / 6;
    });

    [Objective]
    private static double Cost(
        [Design(-3, 3, Length = 6)] ReadOnlySpan<double> x,
        [Design(-8, 9, Length = 6)] ReadOnlySpan<int> n,
        [Uncertain(-0.5, 0.5, Length = 6)] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Math.Pow(x[i] + u[i] - 0.3 * n[i], 2) + 10 * Math.Pow(n[i] - i - 0.5, 2) / 6;
        }

        return sum;
    }
}

/// <summary>
/// Rastrigin's ripples beyond a half-space, so that the best design mixes two basins. Five variables make it combinatorial.
/// </summary>
internal sealed partial class FencedRipples : IKnowsWorstCase
{
    // Two variables in the basin at 2 and three in that at 3 clear the fence.
    public static double Optimum => 2 * 3.9798311905541 + 3 * 8.9546012414870;

    public double WorstCaseOf(double[] design) => design.Sum() >= 12.9 - 1e-7 ? Cost(design) : double.PositiveInfinity;

    [Objective]
    private static double Cost([Design(-5.12, 5.12, Length = 5)] ReadOnlySpan<double> d)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += d[i] * d[i] + 10 * (1 - Math.Cos(2 * Math.PI * d[i]));
        }

        return sum;
    }

    [Constraint(AtLeast = 12)]
    private static double Fence(ReadOnlySpan<double> d, [Uncertain(-0.9, 0.9)] double u) => d[0] + d[1] + d[2] + d[3] + d[4] + u;
}

/// <summary>
/// A pass-or-fail constraint whose feasible box is a 2,500th of the designs, away from the centre and the objective's own optimum.
/// The optimum is 2.
/// </summary>
internal sealed partial class Keyhole
{
    [Objective]
    private static double Cost([Design(0, 10)] double x, [Design(0, 10)] double y, [Uncertain(-1, 1)] double u)
        => Math.Pow(x - 6.2, 2) + Math.Pow(y - 0.8, 2) - u * u;

    [Constraint]
    private static double Fails(double x, double y, double u)
        => Math.Abs(x - 7.3) <= 0.1 && Math.Abs(y - 1.9) <= 0.1 ? 0 : 3 + Math.Cos(7 * x * u) + Math.Sin(5 * y);
}
