using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A saddle whose worst case moves with the design, with curvatures from 1 to 1,000. The optimum is 0.</summary>
internal sealed partial class Saddle(int size) : IKnowsWorstCase
{
    private readonly double[] stiffness = [.. Enumerable.Range(0, size).Select(i => Math.Pow(1000, i / (size - 1.0)))];

    private int Size => size;

    public double WorstCaseOf(double[] design)
    {
        return Cost(design, [.. Enumerable.Range(0, size).Select(Worst)]);

        double Worst(int i)
        {
            double x = design[i] - 1 + 0.5 * (design[(i + 1) % size] - 1);
            return Math.Clamp(x * 3 / stiffness[size - 1 - i] + 0.7, -4, 4);
        }
    }

    [Objective]
    private double Cost(
        [Design(-4, 4, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-4, 4, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            double x = d[i] - 1 + 0.5 * (d[(i + 1) % d.Length] - 1), y = u[i] - 0.7;
            sum += 0.5 * stiffness[i] * x * x + 3 * x * y - 0.5 * stiffness[d.Length - 1 - i] * y * y;
        }

        return sum;
    }
}

/// <summary>Absolute values on both sides, so that the optimum of 0 and its worst case lie on a kink in every variable.</summary>
internal sealed partial class Kinks(int size) : IKnowsWorstCase
{
    private int Size => size;

    public double WorstCaseOf(double[] design) => Cost(design, [.. design.Select(x => x / 2)]);

    [Objective]
    private static double Cost(
        [Design(-2, 2, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Math.Abs(d[i] - 1.0 / (i + 2)) - Math.Abs(u[i] - d[i] / 2);
        }

        return sum;
    }
}

/// <summary>Rosenbrock's valley, tilted by an uncertain slope. The optimum is 0.</summary>
internal sealed partial class TiltedValley(int size) : IKnowsWorstCase
{
    private int Size => size;

    public double WorstCaseOf(double[] design) => Cost(design, [.. design.Select(x => x > 1 ? 0.1 : -0.1)]);

    [Objective]
    private static double Cost(
        [Design(-2, 3, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-0.1, 0.1, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = u[0] * (d[0] - 1);
        for (int i = 1; i < d.Length; i++)
        {
            sum += 100 * Math.Pow(d[i] - d[i - 1] * d[i - 1], 2) + Math.Pow(1 - d[i - 1], 2) + u[i] * (d[i] - 1);
        }

        return sum;
    }
}

/// <summary>
/// A filter whose parts each range over six decades, and whose best values lie near the bottom. The optimum is the square of ln 1.1.
/// </summary>
internal sealed partial class Decades
{
    [Objective]
    private static double Mismatch(
        [Design(10, 1e7)] double resistance,
        [Design(1e-12, 1e-6)] double capacitance,
        [Uncertain(1 / 1.1, 1.1)] double drift)
        => Math.Pow(Math.Log(resistance * capacitance * drift / 1e-8), 2) + Math.Pow(Math.Log(resistance / 220), 2);
}

/// <summary>A resonance near the bottom of a frequency range of eight decades. The optimum is 2, at 0.3.</summary>
internal sealed partial class LowResonance : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Math.Max(Gain(design[0], 50), Gain(design[0], 1e8));

    [Objective]
    private static double Gain([Design(0, 1)] double d, [Uncertain(1, 1e8)] double frequency)
    {
        double resonance = (2 + Math.Pow(d - 0.3, 2)) / (1 + 25 * Math.Pow(frequency / 50 - 50 / frequency, 2));
        double highPass = (1 + Math.Pow(d - 0.8, 2)) * frequency / (frequency + 1e6);
        return Math.Max(resonance, highPass);
    }
}

/// <summary>Bounds a million times wider than the answer needs. The optimum is 1.</summary>
internal sealed partial class LooseBounds
{
    [Objective]
    private static double Cost([Design(-1e6, 2e6)] double x, [Design(0, 1e6)] double y, [Uncertain(-1, 1)] double u)
        => Math.Pow(x - 2 - u, 2) + Math.Sqrt(1 + Math.Pow(y - x - 1, 2)) - 1;
}

/// <summary>Steps on both sides, so that no slope helps. The optimum is 3.</summary>
internal sealed partial class Stairs : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Cost(design, [0.3, 0.3, 0.3]);

    [Objective]
    private static double Cost([Design(-5, 5, Length = 5)] ReadOnlySpan<double> d, [Uncertain(-5, 5, Length = 3)] ReadOnlySpan<double> u)
    {
        double sum = 3;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Math.Floor(4 * Math.Abs(d[i] - 0.7 * i)) - Math.Floor(4 * Math.Abs(u[i % 3] - 0.3));
        }

        return sum;
    }
}
