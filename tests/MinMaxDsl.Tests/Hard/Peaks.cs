using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A needle that moves with the design, on the flank of a broad hill. The optimum is 2, at 0.3.</summary>
internal sealed partial class MovingNeedle
{
    [Objective]
    private static double Height([Design(0, 1)] double d, [Uncertain(0, 1)] double x, [Uncertain(0, 1)] double y)
    {
        double needle = (2 + Math.Pow(d - 0.3, 2)) * Math.Exp(-(Math.Pow(x - 0.6 - 0.2 * d, 2) + Math.Pow(y - 0.83, 2)) / 2e-4);
        return Math.Max(needle, 1 + Math.Pow(d - 0.8, 2) - Math.Pow(x - 0.2, 2) - Math.Pow(y - 0.3, 2));
    }
}

/// <summary>The monic polynomial that stays nearest to zero. It has one more tied peak than its degree, each of height 1.</summary>
internal sealed partial class Chebyshev(int degree)
{
    private int Degree => degree;

    [Objective]
    private double Size([Design(-5, 5, LengthFrom = nameof(Degree))] ReadOnlySpan<double> c, [Uncertain(-1, 1)] double u)
    {
        double sum = 1;
        for (int i = 0; i < c.Length; i++)
        {
            sum = sum * u + c[i];
        }

        return Math.Abs(sum) * Math.Pow(2, Degree - 1);
    }
}

/// <summary>The centre of a box, as the point nearest to its furthest corner. Every corner ties, at the dimension.</summary>
internal sealed partial class Corners(int size) : IKnowsWorstCase
{
    private int Size => size;

    public double WorstCaseOf(double[] design) => design.Sum(x => Math.Pow(Math.Abs(x) + 1, 2));

    [Objective]
    private static double Distance(
        [Design(-2, 5, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Math.Pow(d[i] - u[i], 2);
        }

        return sum;
    }
}

/// <summary>Rastrigin's function on both sides, with the best design off the centre of its box.</summary>
internal sealed partial class Rastrigin(int size) : IKnowsWorstCase
{
    public const double Peak = 40.35329019383896;

    private int Size => size;

    public double WorstCaseOf(double[] design) => design.Sum(x => Term(x) + Peak);

    private static double Term(double x) => x * x + 10 * (1 - Math.Cos(2 * Math.PI * x));

    [Objective]
    private static double Cost(
        [Design(-4, 6, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-5.12, 5.12, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Term(d[i]) + Term(u[i]);
        }

        return sum;
    }
}
