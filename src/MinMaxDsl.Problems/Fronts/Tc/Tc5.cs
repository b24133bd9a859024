namespace MinMaxDsl.Problems;

/// <summary>TC5 of Ortega and Vasile (2017): a front with a sharp knee.</summary>
internal sealed partial class Tc5
{
    /// <summary>MV8.</summary>
    [Objective]
    public static double F1(
        [Design(1, 5, Length = 4)] ReadOnlySpan<double> d,
        [Uncertain(0, 1, Length = 4), Uncertain(2, 2 * Math.PI)] ReadOnlySpan<double> u)
        => TcFunctions.Mv8(d, u);

    /// <summary>EM1.</summary>
    [Objective]
    public static double F2(ReadOnlySpan<double> d, [Uncertain(0, 5, Length = 4), Uncertain(7, 20)] ReadOnlySpan<double> v)
        => TcFunctions.Em1(d, v);
}
