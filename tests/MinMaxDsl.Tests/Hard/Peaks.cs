using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A parabola fitted to three peaks, the narrowest a thousandth wide (after Kahaner 1971).</summary>
internal sealed partial class Spike
{
    [Objective]
    private static double Error([Design(-5, 5, Length = 3)] ReadOnlySpan<double> d, [Uncertain(0, 1)] double u)
        => Math.Abs(Math.Pow(Math.Cosh(10 * (u - 0.2)), -2) + Math.Pow(Math.Cosh(100 * (u - 0.4)), -4) + Math.Pow(Math.Cosh(1000 * (u - 0.6)), -6) - d[0] - d[1] * u - d[2] * u * u);
}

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
    private static double Distance([Design(-2, 5, LengthFrom = nameof(Size))] ReadOnlySpan<double> d, [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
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
    private static double Cost([Design(-4, 6, LengthFrom = nameof(Size))] ReadOnlySpan<double> d, [Uncertain(-5.12, 5.12, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Term(d[i]) + Term(u[i]);
        }

        return sum;
    }
}

/// <summary>Eight tied worst cases of a function that is not concave (after Miyagi and others 2023).</summary>
internal sealed partial class Lopsided(int size) : IKnowsWorstCase
{
    private int Size => size;

    public double WorstCaseOf(double[] design)
        => design.Select((x, i) => i < 3 ? Math.Max(Math.Pow(x - 1 + Math.E, 2), Math.Pow(x - 1 - 1 / Math.E, 2)) : Math.Pow(x - 1, 2)).Sum();

    [Objective]
    private static double Cost([Design(-3, 3, LengthFrom = nameof(Size))] ReadOnlySpan<double> d, [Uncertain(-3, 3, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += i < 3 ? Math.Pow(d[i] - 1 + Math.Exp(Math.Sign(u[i])) * Math.Sin(Math.PI * u[i] / 3), 2) : Math.Pow(d[i] - 1, 2) - u[i] * u[i];
        }

        return sum;
    }
}
