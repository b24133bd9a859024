using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A polynomial built with an error anywhere in a disc (Bertsimas, Nohadani and Teo 2010).</summary>
internal sealed partial class Disc : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Audit.WorstCase(new Polar(), design);

    [Objective]
    private static double Cost([Design(-1, 3.5)] double a, [Design(-0.5, 4.5)] double b, [Uncertain(-0.5, 0.5)] double u, [Uncertain(-0.5, 0.5)] double v)
    {
        double x = a + u, y = b + v;
        return x * (6.2 + x * (-4.7 + x * (-6.4 + x * (21.2 + x * (-12.2 + 2 * x))))) + y * (-10 + y * (56.9 + y * (-74.8 + y * (43.3 + y * (-11 + y)))))
            + x * y * (-4.1 - 0.1 * x * y + 0.4 * y + 0.4 * x);
    }

    [Assume(AtMost = 0.25)]
    private static double Radius(double u, double v) => u * u + v * v;

    private sealed partial class Polar
    {
        [Objective]
        private static double Value([Design(-1, 3.5)] double a, [Design(-0.5, 4.5)] double b, [Uncertain(0, 0.5)] double r, [Uncertain(0, 7)] double angle)
            => Cost(a, b, r * Math.Cos(angle), r * Math.Sin(angle));
    }
}

/// <summary>The furthest point of a unit ball from a point that is pulled away from its centre.</summary>
internal sealed partial class Ball(int size) : IKnowsWorstCase
{
    public double Optimum => Math.Sqrt(size) - 0.25;

    private int Size => size;

    public double WorstCaseOf(double[] design) => design.Sum(x => Math.Pow(x - 1, 2)) + Math.Sqrt(design.Sum(x => x * x));

    [Objective]
    private static double Cost([Design(-3, 3, LengthFrom = nameof(Size))] ReadOnlySpan<double> d, [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Math.Pow(d[i] - 1, 2) + u[i] * d[i];
        }

        return sum;
    }

    [Assume(AtMost = 1)]
    private static double Radius(ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < u.Length; i++)
        {
            sum += u[i] * u[i];
        }

        return sum;
    }
}

/// <summary>A portfolio in which five returns in all may fall short (Bertsimas and Sim 2004).</summary>
internal sealed partial class Portfolio(int size) : IKnowsWorstCase
{
    private readonly double[] mean = [.. Enumerable.Range(1, size).Select(i => 1.15 + 0.05 * i / size)];
    private readonly double[] risk = [.. Enumerable.Range(1, size).Select(i => 0.05 / (3 * size) * Math.Sqrt(2.0 * i * size * (size + 1)))];

    /// <summary>The best portfolio puts the same amount at risk in each of the assets from some number on.</summary>
    public double Optimum => Enumerable.Range(0, size).Max(first => WorstCaseOf([.. risk.Select((r, i) => i < first ? 0 : 1 / r / risk[first..].Sum(s => 1 / s))]));

    private int Size => size;

    public double WorstCaseOf(double[] design)
        => design.Sum() > 1 + 1e-8 ? double.NegativeInfinity : design.Zip(mean, (x, m) => x * m).Sum() - design.Zip(risk, (x, r) => x * r).OrderDescending().Take(5).Sum();

    [Constraint(AtMost = 1)]
    private static double Invested(ReadOnlySpan<double> share) => Total(share);

    [Assume(AtMost = 5)]
    private static double Total(ReadOnlySpan<double> shock)
    {
        double sum = 0;
        for (int i = 0; i < shock.Length; i++)
        {
            sum += Math.Abs(shock[i]);
        }

        return sum;
    }

    [Objective(Maximize = true)]
    private double Return([Design(0, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> share, [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> shock)
    {
        double sum = 0;
        for (int i = 0; i < share.Length; i++)
        {
            sum += (mean[i] + risk[i] * shock[i]) * share[i];
        }

        return sum;
    }
}
