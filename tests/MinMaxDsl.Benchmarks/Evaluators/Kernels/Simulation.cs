namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>The distance that a car covers in 100 time steps, with its engine's torque interpolated in a table.</summary>
internal static class Simulation
{
    private const double WheelRadius = 0.31;
    private const double TableSpacing = 40;
    private const double TimeStep = 0.2;

    private static readonly double[] Torque =
        [110, 125, 142, 160, 176, 189, 198, 204, 208, 210, 209, 206, 201, 194, 185, 174, 160, 140, 105, 55, 0];

    public static double Value(double gearing, double dragArea, double mass, double headwind, double slope)
    {
        double speed = 2, distance = 0;
        for (int step = 0; step < 100; step++)
        {
            double position = Math.Clamp(speed * gearing / WheelRadius / TableSpacing, 0, Torque.Length - 1);
            int index = Math.Min((int)position, Torque.Length - 2);
            double torque = Torque[index] + (position - index) * (Torque[index + 1] - Torque[index]);
            double air = speed + headwind;
            double force = torque * gearing / WheelRadius - 0.6 * dragArea * air * Math.Abs(air) - mass * 9.81 * (0.012 + slope);
            speed += TimeStep * force / mass;
            distance += TimeStep * speed;
        }

        return distance;
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        for (int k = 0, count = values.Length; k < count; k++)
        {
            values[k] = Value(design[0], design[1], scenarios[k], scenarios[count + k], scenarios[2 * count + k]);
        }
    }
}

internal sealed partial class DefaultSimulation
{
    [Objective]
    private static double Cost(
        [Design(4, 8)] double gearing,
        [Design(0.5, 0.9)] double dragArea,
        [Uncertain(1100, 1900)] double mass,
        [Uncertain(-10, 10)] double headwind,
        [Uncertain(-0.04, 0.06)] double slope)
        => Simulation.Value(gearing, dragArea, mass, headwind, slope);
}

[FastMath]
internal sealed partial class FastSimulation
{
    [Objective]
    private static double Cost(
        [Design(4, 8)] double gearing,
        [Design(0.5, 0.9)] double dragArea,
        [Uncertain(1100, 1900)] double mass,
        [Uncertain(-10, 10)] double headwind,
        [Uncertain(-0.04, 0.06)] double slope)
        => Simulation.Value(gearing, dragArea, mass, headwind, slope);
}
