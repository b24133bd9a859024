namespace MinMaxDsl.Problems;

/// <summary>A saddle whose worst case grows only with the fourth power of the second design variable.</summary>
public sealed partial class Mwp2
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-5, 5)] double d1,
        [Design(-5, 5)] double d2,
        [Uncertain(-5, 5)] double u1,
        [Uncertain(-5, 5)] double u2)
        => 4 * Math.Pow(d1 - 2, 2) - 2 * u1 * u1 + d1 * d1 * u1 - u2 * u2 + 2 * d2 * d2 * u2;
}
