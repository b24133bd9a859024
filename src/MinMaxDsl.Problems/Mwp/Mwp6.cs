namespace MinMaxDsl.Problems;

/// <summary>A quadratic cost with three quadratic terms weighted by the uncertain variables.</summary>
public sealed partial class Mwp6
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-5, 5, Length = 4)] ReadOnlySpan<double> d, [Uncertain(-2, 2, Length = 3)] ReadOnlySpan<double> u)
        => 5 * d[0] * d[0] + 4 * d[1] * d[1] + 3 * d[2] * d[2] + 2 * d[3] * d[3] - (u[0] * u[0] + u[1] * u[1] + u[2] * u[2])
            + u[0] * (d[0] * d[0] - d[1] + d[2] - d[3] + 2)
            + u[1] * (-d[0] + 2 * d[1] * d[1] - d[2] * d[2] + 2 * d[3] + 1)
            + u[2] * (2 * d[0] - d[1] + 2 * d[2] - d[3] * d[3] + 5);
}
