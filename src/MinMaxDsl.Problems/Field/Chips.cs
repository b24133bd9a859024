namespace MinMaxDsl.Problems;

/// <summary>Whole numbers of chips, whose rounded continuous optimum is infeasible (Postek and others 2025).</summary>
internal sealed partial class Chips
{
    /// <summary>The profit on both kinds of chip.</summary>
    [Objective(Maximize = true)]
    public static double Profit([Design(0, 1000)] int logic, [Design(0, 1500)] int memory) => 12 * logic + 9 * memory;

    /// <summary>The silicon used.</summary>
    [Constraint(AtMost = 1750)]
    public static double Silicon(int logic, int memory) => logic + memory;

    /// <summary>The copper used, when each kind takes a little more or less than planned.</summary>
    [Constraint(AtMost = 4800)]
    public static double Copper(int logic, int memory, [Uncertain(-0.05, 0.05)] double u, [Uncertain(-0.05, 0.05)] double v)
        => (4 + u) * logic + (2 + v) * memory;

    /// <summary>The squared size of those deviations.</summary>
    [Assume(AtMost = 0.0025)]
    public static double Radius(double u, double v) => u * u + v * v;
}
