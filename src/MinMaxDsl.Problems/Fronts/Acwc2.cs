namespace MinMaxDsl.Problems;

/// <summary>A cost whose worst case moves with the design, and trades off against its average along a concave curve.</summary>
internal sealed partial class Acwc2
{
    /// <summary>The scenarios of the average.</summary>
    public static IReadOnlyList<double[]> Typical => [[0, 0, 0], [1 / 3.0, 1 / 3.0, 1 / 3.0], [2 / 3.0, 2 / 3.0, 2 / 3.0]];

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(0, 1, Length = 3)] ReadOnlySpan<double> d, [Uncertain(0, 1, Length = 3)] ReadOnlySpan<double> u)
    {
        double waves = 0;
        for (int i = 0; i < d.Length; i++)
        {
            waves += Math.Cos(2 * Math.PI * (u[i] - d[i]));
        }

        return 1 - d[0] * d[0] + Math.Pow(d[1] - 0.5, 2) + Math.Pow(d[2] - 0.5, 2) + (d[0] + d[0] * d[0]) * waves / 3;
    }
}
