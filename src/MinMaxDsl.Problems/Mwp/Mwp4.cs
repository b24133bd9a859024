namespace MinMaxDsl.Problems;

/// <summary>A saddle in which one uncertain variable multiplies both design variables.</summary>
public sealed partial class Mwp4
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-5, 5)] double d1, [Design(-5, 5)] double d2, [Uncertain(-3, 3, Length = 3)] ReadOnlySpan<double> u)
    {
        double cost = Math.Pow(d1 - 1, 2) + Math.Pow(d2 - 1, 2) + u[0] * (d1 - 1) + u[1] * d1 * d2 + u[2] * (d2 - 1);
        for (int i = 0; i < u.Length; i++)
        {
            cost -= Math.Pow(u[i] - 1, 2);
        }

        return cost;
    }
}
