namespace MinMaxDsl.Problems;

/// <summary>TC2 of Ortega and Vasile (2017): a scalloped front in nine pieces.</summary>
internal sealed partial class Tc2
{
    /// <summary>MV2.</summary>
    [Objective]
    public static double F1(
        [Design(0, 3, Length = 8)] ReadOnlySpan<double> d,
        [Uncertain(-5, -4, Length = 8), Uncertain(-3, 3)] ReadOnlySpan<double> u)
        => TcFunctions.Mv2(d, u);

    /// <summary>MV8.</summary>
    [Objective]
    public static double F2(ReadOnlySpan<double> d, [Uncertain(0, 1, Length = 8), Uncertain(2, 2 * Math.PI)] ReadOnlySpan<double> v)
        => TcFunctions.Mv8(d, v);
}
