namespace MinMaxDsl.Problems;

/// <summary>A feasible set in separate pieces (Watson 1983, problem 2).</summary>
internal sealed partial class Watson
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-10, 10)] double x, [Design(-10, 10)] double y) => x * x / 3 + y * y + x / 2;

    /// <summary>What must be at most zero.</summary>
    [Constraint]
    public static double Limit(double x, double y, [Uncertain(0, 1)] double u) => Math.Pow(1 - x * x * u * u, 2) - x * u * u - y * y + y;
}
