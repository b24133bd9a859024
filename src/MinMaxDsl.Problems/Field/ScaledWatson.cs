namespace MinMaxDsl.Problems;

/// <summary><see cref="Watson"/> in units that differ by up to 18 orders of magnitude.</summary>
internal sealed partial class ScaledWatson
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-1e-8, 1e-8)] double x, [Design(-1e10, 1e10)] double y) => 1e9 * Watson.Cost(1e9 * x, 1e-9 * y);

    /// <summary>What must be at most zero.</summary>
    [Constraint]
    public static double Limit(double x, double y, [Uncertain(0, 1e6)] double u) => 1e-9 * Watson.Limit(1e9 * x, 1e-9 * y, 1e-6 * u);
}
