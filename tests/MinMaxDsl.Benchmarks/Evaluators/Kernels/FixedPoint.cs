namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>The temperature of a plate cooled by convection and radiation. The number of iterations differs by scenario.</summary>
internal static class FixedPoint
{
    private const double StefanBoltzmann = 5.670374419e-8;

    public static double Value(double area, double emissivity, double heat, double ambient, double convection)
    {
        double temperature = ambient;
        for (int iteration = 0; iteration < 100; iteration++)
        {
            double radiation = emissivity * StefanBoltzmann * (temperature * temperature + ambient * ambient) * (temperature + ambient);
            double change = ambient + heat / (area * (convection + radiation)) - temperature;
            temperature += 0.7 * change;
            if (Math.Abs(change) < 1e-8)
            {
                break;
            }
        }

        return temperature;
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        for (int k = 0, count = values.Length; k < count; k++)
        {
            values[k] = Value(design[0], design[1], scenarios[k], scenarios[count + k], scenarios[2 * count + k]);
        }
    }
}

internal sealed partial class DefaultFixedPoint
{
    [Objective]
    private static double Cost(
        [Design(0.5, 1.5)] double area,
        [Design(0.5, 0.95)] double emissivity,
        [Uncertain(100, 5000)] double heat,
        [Uncertain(250, 320)] double ambient,
        [Uncertain(3, 40)] double convection)
        => FixedPoint.Value(area, emissivity, heat, ambient, convection);
}

[FastMath]
internal sealed partial class FastFixedPoint
{
    [Objective]
    private static double Cost(
        [Design(0.5, 1.5)] double area,
        [Design(0.5, 0.95)] double emissivity,
        [Uncertain(100, 5000)] double heat,
        [Uncertain(250, 320)] double ambient,
        [Uncertain(3, 40)] double convection)
        => FixedPoint.Value(area, emissivity, heat, ambient, convection);
}
