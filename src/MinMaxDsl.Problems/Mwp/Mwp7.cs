namespace MinMaxDsl.Problems;

/// <summary>A problem of five variables a side whose worst case has several local minima.</summary>
public sealed partial class Mwp7
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-5, 5, Length = 5)] ReadOnlySpan<double> d, [Uncertain(-3, 3, Length = 5)] ReadOnlySpan<double> u)
    {
        double cost = 2 * d[0] * d[4] + 3 * d[1] * d[3] + d[2] * d[4] + 5 * d[3] * d[3] + 5 * d[4] * d[4]
            - d[3] * (u[3] - u[4] - 5) + d[4] * (u[3] - u[4] + 3);
        for (int i = 0; i < 3; i++)
        {
            cost += u[i] * (d[i] * d[i] - 1);
        }

        for (int i = 0; i < u.Length; i++)
        {
            cost -= u[i] * u[i];
        }

        return cost;
    }
}
