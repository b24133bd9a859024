namespace MinMaxDsl.Problems;

/// <summary>GFf1 under a constraint that no design meets. Their trade-off has six pieces.</summary>
internal sealed partial class BrokenFront
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-5.12, 5.12)] double d, [Uncertain(-5.12, 5.12)] double u)
        => GfRastrigin.Ripple(d, 10) + GfRastrigin.Ripple(u, 10) - 5;

    /// <summary>What must be at most zero.</summary>
    [Constraint]
    public static double Limit(double d, double u) => d + u + 1;
}
