using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A model computed in single precision, which is flat at the scale of a finite difference. The optimum is 0.02.</summary>
internal sealed partial class SinglePrecision : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Math.Max(Cost(design, -0.1), Cost(design, 0.1));

    [Objective]
    private static double Cost([Design(-2, 3, Length = 6)] ReadOnlySpan<double> d, [Uncertain(-0.1, 0.1)] double u)
    {
        float sum = 2 * MathF.Pow((float)d[0] - 1 - (float)u, 2);
        for (int i = 1; i < d.Length; i++)
        {
            sum += 10 * i * MathF.Pow((float)d[i] - (float)d[i - 1], 2);
        }

        return sum;
    }
}

/// <summary>Designs outside a ball are undefined in some scenario, and the best lies on its surface.</summary>
internal sealed partial class Cliff : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Cost(design, 1);

    [Objective]
    private static double Cost([Design(-1.7, 2.3, Length = 4)] double[] d, [Uncertain(0, 1)] double u)
        => u + d.Sum() + 0 * Math.Sqrt(2 - u - d.Sum(x => x * x));
}

/// <summary>Scenarios on a thin ring, which does not hold the middle of its box. The optimum is 1.</summary>
internal sealed partial class Ring : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Math.Pow(1 + double.Hypot(design[0], design[1]), 2);

    [Objective]
    private static double Distance(
        [Design(-1, 2)] double x,
        [Design(-1, 3)] double y,
        [Uncertain(-2, 2)] double u,
        [Uncertain(-2, 2)] double v)
        => Math.Pow(x - u, 2) + Math.Pow(y - v, 2);

    [Assume(AtLeast = 0.98, AtMost = 1)]
    private static double Radius(double u, double v) => u * u + v * v;
}

/// <summary>Integers with a billion values each. The optimum is 0.</summary>
internal sealed partial class Billions : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design) => Cost((int)design[0], (int)design[1], 987_654_321);

    [Objective]
    private static double Cost([Design(0, 1e9)] int a, [Design(0, 1e9)] int b, [Uncertain(0, 1e9)] int u)
        => Math.Abs(a - 123_456_789.0) + Math.Pow(b - 2.0 * a, 2) / 1e6 - Math.Abs(u - 987_654_321.0);
}

/// <summary>A low-pass filter of 31 taps, judged over two separate bands. Its best ripple comes from the Remez algorithm.</summary>
internal sealed partial class LowPass : IKnowsWorstCase
{
    public double WorstCaseOf(double[] design)
        => Enumerable.Range(0, 50_001).Max(k => Math.Max(Ripple(design, 0.4 * k / 50_000), Ripple(design, 0.5 + 0.5 * k / 50_000)));

    [Objective]
    private static double Ripple(
        [Design(-1, 1, Length = 16)] ReadOnlySpan<double> tap,
        [Uncertain(0, 0.4), Uncertain(0.5, 1)] double frequency)
    {
        double gain = 0;
        for (int i = 0; i < tap.Length; i++)
        {
            gain += tap[i] * Math.Cos(Math.PI * i * frequency);
        }

        return Math.Abs(gain - (frequency <= 0.4 ? 1 : 0));
    }
}
