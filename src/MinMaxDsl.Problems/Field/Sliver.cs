namespace MinMaxDsl.Problems;

/// <summary>A thin sliver of feasible designs, which vanishes once the spread passes 0.1064 (after the PyROS manual).</summary>
/// <param name="spread">How far each uncertain variable may lie from 1.</param>
internal sealed partial class Sliver(double spread)
{
    private double Low => 1 - spread;

    private double High => 1 + spread;

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-100, 100)] double a,
        [Design(-100, 100)] double b,
        [Uncertain(LowerFrom = nameof(Low), UpperFrom = nameof(High))] double v)
        => a * a - Flow(a, b, v) * b + Level(a, b, v);

    /// <summary>The supply beyond the demand, which needs a large flow.</summary>
    [Constraint(AtLeast = 0)]
    public static double Supply(double a, double b, [Uncertain(LowerFrom = nameof(Low), UpperFrom = nameof(High))] double u, double v)
        => a * Flow(a, b, v) - 150 * Math.Pow(u + 1, 2);

    /// <summary>The capacity used, which needs a small flow.</summary>
    [Constraint(AtMost = 600)]
    public static double Capacity(double a, double b, double v) => a + Math.Pow(Level(a, b, v), 2);

    private static double Flow(double a, double b, double v) => (a * b - 2) / v;

    private static double Level(double a, double b, double v) => (Math.Pow(Flow(a, b, v), 2) - 15) / 2;
}
