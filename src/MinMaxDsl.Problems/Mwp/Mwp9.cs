namespace MinMaxDsl.Problems;

/// <summary>The lower of two planes. The worst case lies on their kink, and there is no saddle point.</summary>
public sealed partial class Mwp9
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(0, 10)] double d, [Uncertain(0, 10)] double u)
        => Math.Min(3 - 0.2 * d + 0.3 * u, 3 + 0.2 * d - 0.1 * u);
}
