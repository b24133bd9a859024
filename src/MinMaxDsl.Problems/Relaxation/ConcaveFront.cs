namespace MinMaxDsl.Problems;

/// <summary>An objective and a constraint whose worst cases move with the design, and whose trade-off no weighted sum can trace.</summary>
internal sealed partial class ConcaveFront
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(0, 1)] double d1, [Design(0, 1)] double d2, [Uncertain(0, 1)] double u1)
        => 1 + 4 * d1 + Math.Pow(d2 - 0.5, 2) - Math.Pow(u1 - d1, 2);

    /// <summary>What must be at most zero.</summary>
    [Constraint]
    public static double Limit(double d1, double d2, [Uncertain(0, 1)] double u2)
        => 1.5 - 2 * d1 * d1 + Math.Pow(d2 - 0.5, 2) - Math.Pow(u2 + d1 - 1, 2);
}
