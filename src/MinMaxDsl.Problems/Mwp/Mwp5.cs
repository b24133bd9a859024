namespace MinMaxDsl.Problems;

/// <summary>A separable convex-concave quadratic.</summary>
public sealed partial class Mwp5
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(-5, 5, Length = 3)] ReadOnlySpan<double> d, [Uncertain(-1, 1, Length = 3)] ReadOnlySpan<double> u)
        => 2 * d[0] * d[0] + 3 * d[1] * d[1] + d[2] * d[2] - (u[0] * u[0] + u[1] * u[1] + u[2] * u[2])
            + u[0] * (1 - d[0]) + u[1] * (2 - d[1]) + u[2] * (1 - d[2]);
}
