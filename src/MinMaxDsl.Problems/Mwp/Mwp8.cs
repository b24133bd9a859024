namespace MinMaxDsl.Problems;

/// <summary>The plain saddle. Its optimum of zero defeats purely relative stopping rules.</summary>
public sealed partial class Mwp8
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(0, 10)] double d, [Uncertain(0, 10)] double u)
        => Math.Pow(d - 5, 2) - Math.Pow(u - 5, 2);
}
