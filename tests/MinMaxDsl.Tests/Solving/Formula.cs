namespace MinMaxDsl.Tests.Solving;

/// <summary>Any function of one design variable and one uncertain variable, both from 0 to 1, under an optional constraint.</summary>
internal sealed partial class Formula(Func<double, double, double> cost, Func<double, double, double> limit = null)
{
    private long calls;

    public long Calls => calls;

    /// <summary>The optimum is 0.25, at 0.5, with a tie between the two ends.</summary>
    public static double Distance(double d, double u) => (d - u) * (d - u);

    [Objective]
    private double Cost([Design(0, 1)] double d, [Uncertain(0, 1)] double u)
    {
        Interlocked.Increment(ref calls);
        return cost(d, u);
    }

    [Constraint]
    private double Limit(double d, double u)
    {
        Interlocked.Increment(ref calls);
        return limit?.Invoke(d, u) ?? -1;
    }
}
