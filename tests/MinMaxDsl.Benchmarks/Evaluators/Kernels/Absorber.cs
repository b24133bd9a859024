namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>The amplitude of a structure with a tuned vibration absorber: bound by division.</summary>
internal static class Absorber
{
    private const double MassRatio = 0.1;
    private const double PrimaryDamping = 0.1;

    public static double Value(double damping, double tuning, double frequency)
    {
        double f2 = frequency * frequency, ratio = f2 / (tuning * tuning);
        double friction = 2 * damping * frequency / tuning;
        double real = ratio * (f2 - 1) - f2 * (1 + MassRatio) - 2 * PrimaryDamping * frequency * friction + 1;
        double imaginary = friction * (f2 * (1 + MassRatio) - 1) + 2 * PrimaryDamping * frequency * (ratio - 1);
        return Math.Sqrt((1 - ratio) * (1 - ratio) + friction * friction) / Math.Sqrt(real * real + imaginary * imaginary);
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        for (int k = 0, count = values.Length; k < count; k++)
        {
            values[k] = Value(design[0], design[1], scenarios[k]);
        }
    }
}

internal sealed partial class DefaultAbsorber
{
    [Objective]
    private static double Cost(
        [Design(0.05, 1)] double damping,
        [Design(0.5, 1)] double tuning,
        [Uncertain(0, 2.5)] double frequency)
        => Absorber.Value(damping, tuning, frequency);
}

[FastMath]
internal sealed partial class FastAbsorber
{
    [Objective]
    private static double Cost(
        [Design(0.05, 1)] double damping,
        [Design(0.5, 1)] double tuning,
        [Uncertain(0, 2.5)] double frequency)
        => Absorber.Value(damping, tuning, frequency);
}
