namespace MinMaxDsl.Problems;

/// <summary>
/// Two constraints with dozens of peaks each, and many local optima (after MathWorks' fseminf example, with tighter limits).
/// </summary>
internal sealed partial class Oscillating
{
    /// <summary>The squared distance from the design that would be best without the constraints.</summary>
    [Objective]
    public static double Cost([Design(0, 2)] double a, [Design(0, 2)] double b, [Design(0, 2)] double c)
        => Math.Pow(a - 0.5, 2) + Math.Pow(b - 0.5, 2) + Math.Pow(c - 0.5, 2);

    /// <summary>A beat of three waves under a parabola.</summary>
    [Constraint(AtMost = 0.5)]
    public static double First(double a, double b, double c, [Uncertain(1, 100)] double u)
        => Math.Sin(u * a) * Math.Cos(u * b) - Math.Pow(u - 50, 2) / 1000 - Math.Sin(u * c) - c;

    /// <summary>The same, with two of the waves exchanged.</summary>
    [Constraint(AtMost = 0.5)]
    public static double Second(double a, double b, double c, double u) => First(b, a, c, u);
}
