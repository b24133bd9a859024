using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A reflection that mixes every axis with every other, so that no search along one axis helps.</summary>
internal static class Mirror
{
    public static double[] Apply(ReadOnlySpan<double> x)
    {
        double along = 0, length = 0;
        for (int i = 0; i < x.Length; i++)
        {
            along = along + (1 + 0.1 * i) * x[i];
            length = length + Math.Pow(1 + 0.1 * i, 2);
        }

        double[] image = x.ToArray();
        for (int i = 0; i < x.Length; i++)
        {
            image[i] -= 2 * (1 + 0.1 * i) * along / length;
        }

        return image;
    }
}

/// <summary>A bilinear game, whose worst case is a sum of oblique kinks. The optimum is 0.</summary>
internal sealed partial class Bilinear(int size) : IKnowsWorstCase
{
    private int Size => size;

    public double WorstCaseOf(double[] design) => Mirror.Apply(design).Sum(x => Math.Abs(x - 0.4));

    [Objective]
    private static double Payoff(
        [Design(-3, 3, LengthFrom = nameof(Size))] double[] d,
        [Uncertain(-1, 1, LengthFrom = nameof(Size))] double[] u)
        => Mirror.Apply(d).Zip(u, (x, y) => (x - 0.4) * y).Sum();
}

/// <summary>A worst case at the meeting of oblique kinks, which move with the design. The optimum is 0.</summary>
internal sealed partial class Ridge(int size) : IKnowsWorstCase
{
    private int Size => size;

    public double WorstCaseOf(double[] design) => design.Sum(x => Math.Pow(x - 0.3, 2));

    [Objective]
    private static double Cost(
        [Design(-1, 1, LengthFrom = nameof(Size))] double[] d,
        [Uncertain(-4, 4, LengthFrom = nameof(Size))] double[] u)
        => Mirror.Apply(u).Zip(d, (y, x) => Math.Pow(x - 0.3, 2) - Math.Abs(y - x)).Sum();
}

/// <summary>Ripples along oblique axes, thousands of them, on a broad hill. The optimum is 0.</summary>
internal sealed partial class Ripples(int size) : IKnowsWorstCase
{
    private int Size => size;

    public double WorstCaseOf(double[] design) => Math.Pow(design[0] - 0.3, 2);

    [Objective]
    private static double Cost([Design(-1, 1)] double d, [Uncertain(-5, 5, LengthFrom = nameof(Size))] double[] u)
        => Math.Pow(d - 0.3, 2) - Mirror.Apply(u).Sum(y => Math.Pow(y - 1 - d, 2) + 10 * (1 - Math.Cos(2 * Math.PI * (y - 1 - d))));
}

/// <summary>The same ripples over the designs. The optimum is 1.</summary>
internal sealed partial class RippledDesigns(int size)
{
    private int Size => size;

    [Objective]
    private static double Cost([Design(-5, 5, LengthFrom = nameof(Size))] double[] d, [Uncertain(0, 1)] double u)
        => u + (1 + u) * Mirror.Apply(d).Sum(x => Math.Pow(x - 1.3, 2) + 10 * (1 - Math.Cos(2 * Math.PI * (x - 1.3))));
}

/// <summary>A linear program whose one row may move anywhere in a ball, which makes it a cone program.</summary>
internal sealed partial class Cone(int size) : IKnowsWorstCase
{
    public double Optimum => 1 / (1 + 1 / Math.Sqrt(size));

    private int Size => size;

    public double WorstCaseOf(double[] design)
        => design.Sum() + Math.Sqrt(design.Sum(x => x * x)) <= 1 + 1e-7 ? design.Sum() : double.NegativeInfinity;

    [Objective(Maximize = true)]
    private static double Output([Design(0, 1, LengthFrom = nameof(Size))] double[] d) => d.Sum();

    [Constraint(AtMost = 1)]
    private static double Use(double[] d, [Uncertain(-1, 1, LengthFrom = nameof(Size))] double[] u)
        => d.Zip(u, (x, y) => x * (1 + y)).Sum();

    [Assume(AtMost = 1)]
    private static double Radius(double[] u) => u.Sum(y => y * y);
}
