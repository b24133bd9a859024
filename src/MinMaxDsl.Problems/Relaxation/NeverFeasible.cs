namespace MinMaxDsl.Problems;

/// <summary>
/// A constraint that can be met in each scenario, but not in all at once. A whole line of designs needs the least relaxation.
/// </summary>
internal sealed partial class NeverFeasible
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(0, 10)] double d1,
        [Design(0, 10)] double d2,
        [Uncertain(0, 10)] double u1,
        [Uncertain(0, 10)] double u2)
        => Math.Pow(d1 - 5, 2) + Math.Pow(d2 - 5, 2) - Math.Pow(u1 - 5, 2) - Math.Pow(u2 - 5, 2);

    /// <summary>What must be at most zero.</summary>
    [Constraint]
    public static double Limit(double d1, double d2, double u1) => Math.Pow(d1 + 2 * d2 - 8 - 0.4 * u1, 2) - 1;
}
