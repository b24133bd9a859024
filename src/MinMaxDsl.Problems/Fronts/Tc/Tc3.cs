namespace MinMaxDsl.Problems;

/// <summary>TC3 of Ortega and Vasile (2017): a convex front, and thousands of peaks.</summary>
internal sealed partial class Tc3
{
    /// <summary>MV2.</summary>
    [Objective]
    public static double F1(
        [Design(1, 5, Length = 8)] ReadOnlySpan<double> d,
        [Uncertain(-5, -4, Length = 8), Uncertain(-3, 3)] ReadOnlySpan<double> u)
        => TcFunctions.Mv2(d, u);

    /// <summary>EM1.</summary>
    [Objective]
    public static double F2(ReadOnlySpan<double> d, [Uncertain(0, 5, Length = 8), Uncertain(7, 20)] ReadOnlySpan<double> v)
        => TcFunctions.Em1(d, v);
}
