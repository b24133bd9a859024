namespace MinMaxDsl.Problems;

/// <summary>A cost whose worst case and average trade off along a convex curve.</summary>
internal sealed partial class Acwc1
{
    /// <summary>The scenarios of the average.</summary>
    public static IReadOnlyList<double[]> Typical => [[0, 0, 0], [0.5, 0.5, 0.5], [1, 1, 1]];

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-1, 1, Length = 3)] ReadOnlySpan<double> d, [Uncertain(-1, 1, Length = 3)] ReadOnlySpan<double> u)
        => (Math.Pow(d[0] - u[0], 2) + Math.Pow(d[1] - u[1], 2) + Math.Pow(d[2] - u[2], 2)) / 3;
}
