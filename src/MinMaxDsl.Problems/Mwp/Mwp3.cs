namespace MinMaxDsl.Problems;

/// <summary>A polynomial that is not convex-concave on its box; descent can stall at the origin.</summary>
public sealed partial class Mwp3
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-5, 5)] double d1,
        [Design(-5, 5)] double d2,
        [Uncertain(-3, 3)] double u1,
        [Uncertain(-3, 3)] double u2)
        => Math.Pow(d1, 4) * u2 + 2 * Math.Pow(d1, 3) * u1 - d2 * d2 * u2 * (u2 - 3) - 2 * d2 * Math.Pow(u1 - 3, 2);
}
