namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>The heat transfer coefficient in a rough pipe, from Haaland's friction factor and Gnielinski's correlation.</summary>
internal static class Correlation
{
    public static double Value(double diameter, double length, double speed, double prandtl, double roughness)
    {
        double reynolds = speed * diameter / 1e-6;
        double root = -1.8 * Math.Log10(Math.Pow(roughness / diameter / 3.7, 1.11) + 6.9 / reynolds);
        double friction = 1 / (root * root);
        double numerator = friction / 8 * (reynolds - 1000) * prandtl;
        double nusselt = numerator / (1 + 12.7 * Math.Sqrt(friction / 8) * (Math.Pow(prandtl, 2.0 / 3) - 1));
        return nusselt * (1 + Math.Pow(diameter / length, 2.0 / 3)) * 0.6 / diameter;
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        for (int k = 0, count = values.Length; k < count; k++)
        {
            values[k] = Value(design[0], design[1], scenarios[k], scenarios[count + k], scenarios[2 * count + k]);
        }
    }
}

internal sealed partial class DefaultCorrelation
{
    [Objective]
    private static double Cost(
        [Design(0.02, 0.1)] double diameter,
        [Design(1, 5)] double length,
        [Uncertain(1, 5)] double speed,
        [Uncertain(2, 10)] double prandtl,
        [Uncertain(1e-6, 1e-4)] double roughness)
        => Correlation.Value(diameter, length, speed, prandtl, roughness);
}

[FastMath]
internal sealed partial class FastCorrelation
{
    [Objective]
    private static double Cost(
        [Design(0.02, 0.1)] double diameter,
        [Design(1, 5)] double length,
        [Uncertain(1, 5)] double speed,
        [Uncertain(2, 10)] double prandtl,
        [Uncertain(1e-6, 1e-4)] double roughness)
        => Correlation.Value(diameter, length, speed, prandtl, roughness);
}
