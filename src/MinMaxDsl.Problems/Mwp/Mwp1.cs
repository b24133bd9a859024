namespace MinMaxDsl.Problems;

/// <summary>A convex-concave quadratic with an interior saddle point.</summary>
public sealed partial class Mwp1
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-5, 5)] double d1,
        [Design(-5, 5)] double d2,
        [Uncertain(-5, 5)] double u1,
        [Uncertain(-5, 5)] double u2)
        => 5 * (d1 * d1 + d2 * d2) - (u1 * u1 + u2 * u2) + d1 * (5 - u1 + u2) + d2 * (3 + u1 - u2);
}
