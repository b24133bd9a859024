namespace MinMaxDsl.Problems;

/// <summary>An exact penalty function: two kinks cross at the optimum, where every scenario is a worst case.</summary>
public sealed partial class Mwp13
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-1, 3)] double d1,
        [Design(-1, 3)] double d2,
        [Uncertain(0, 10)] double u1,
        [Uncertain(0, 10)] double u2)
        => Math.Pow(d1 - 2, 2) + Math.Pow(d2 - 1, 2) + u1 * (d1 * d1 - d2) + u2 * (d1 + d2 - 2);
}
