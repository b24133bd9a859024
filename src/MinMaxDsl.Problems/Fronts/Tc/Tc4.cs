namespace MinMaxDsl.Problems;

/// <summary>TC4 of Ortega and Vasile (2017): a non-convex front in three pieces.</summary>
internal sealed partial class Tc4
{
    /// <summary>MV8.</summary>
    [Objective]
    public static double F1(
        [Design(1, 3, Length = 2)] ReadOnlySpan<double> d,
        [Uncertain(0, 1, Length = 2), Uncertain(2, 2 * Math.PI)] ReadOnlySpan<double> u)
        => TcFunctions.Mv8(d, u);

    /// <summary>MV9.</summary>
    [Objective]
    public static double F2(
        ReadOnlySpan<double> d,
        [Uncertain(-Math.PI / 2, -Math.PI / 6, Length = 2), Uncertain(0, 3 * Math.PI / 2)] ReadOnlySpan<double> v)
        => TcFunctions.Mv9(d, v);
}
