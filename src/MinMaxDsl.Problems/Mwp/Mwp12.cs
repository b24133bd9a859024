namespace MinMaxDsl.Problems;

/// <summary>The Lagrangian of Rosenbrock's valley under two constraints.</summary>
public sealed partial class Mwp12
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-0.5, 0.5)] double d1,
        [Design(0, 1)] double d2,
        [Uncertain(0, 10)] double u1,
        [Uncertain(0, 10)] double u2)
        => 100 * Math.Pow(d2 - d1 * d1, 2) + Math.Pow(1 - d1, 2) - u1 * (d1 + d2 * d2) - u2 * (d1 * d1 + d2);
}
