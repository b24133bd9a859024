namespace MinMaxDsl.Problems;

/// <summary>TC1 of Ortega and Vasile (2017): a convex front.</summary>
internal sealed partial class Tc1
{
    /// <summary>MV1.</summary>
    [Objective]
    public static double F1(
        [Design(1, 5, Length = 2)] ReadOnlySpan<double> d,
        [Uncertain(-5, -4, Length = 2), Uncertain(-3, 3)] ReadOnlySpan<double> u)
        => TcFunctions.Mv1(d, u);

    /// <summary>MV3.</summary>
    [Objective]
    public static double F2(ReadOnlySpan<double> d, [Uncertain(-5, -4, Length = 2), Uncertain(-3, 3)] ReadOnlySpan<double> v)
        => TcFunctions.Mv3(d, v);
}
