using MinMaxDsl.Problems;

namespace MinMaxDsl.Interop.Tests;

/// <summary>The lightest beam is as narrow as allowed, and just deep enough for the largest load.</summary>
internal sealed partial class Beam
{
    public static readonly double MinMass = 7850 * 0.02 * Math.Sqrt(6 * 2e4 * 3 / (0.02 * 250e6)) * 3;

    [Objective]
    public static double Mass([Design(0.02, 0.2)] double width, [Design(0.02, 0.4)] double depth) => 7850 * width * depth * 3;

    [Constraint(AtMost = 250e6)]
    public static double Stress(double width, double depth, [Uncertain(5e3, 2e4)] double load) => 6 * load * 3 / (width * depth * depth);
}

/// <summary>A maximised objective, a two-sided constraint, an assumption, an integer and a union.</summary>
internal sealed partial class Mixed
{
    [Objective(Maximize = true)]
    public static double Gain([Design(-2, -1), Design(1, 3)] double x, [Design(0, 5)] int n, [Uncertain(-1, 1)] double u)
        => n - (x * x) + (x * u);

    [Constraint(AtLeast = -4, AtMost = 5)]
    public static double Reach(double x, int n, double u) => x + n + u;

    [Assume(AtMost = 0.25)]
    public static double Size(double u) => u * u;
}

internal static class Truth
{
    /// <summary>The absorber's worst case, by a grid that is fine enough for seven digits.</summary>
    public static double OfAbsorber(double[] design)
        => Enumerable.Range(0, 50_001).Max(k => VibrationAbsorber.Amplitude(design[0], design[1], k / 20_000.0));
}
