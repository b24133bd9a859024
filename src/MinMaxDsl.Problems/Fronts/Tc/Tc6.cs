namespace MinMaxDsl.Problems;

/// <summary>TC6 of Ortega and Vasile (2017): a front of about 28 short pieces.</summary>
internal sealed partial class Tc6
{
    /// <summary>MV10.</summary>
    [Objective]
    public static double F1(
        [Design(-4, 2 * Math.PI, Length = 1)] ReadOnlySpan<double> d,
        [Uncertain(Math.PI, 4, Length = 1), Uncertain(5, 2 * Math.PI)] ReadOnlySpan<double> u)
        => TcFunctions.Mv10(d, u);

    /// <summary>MV9.</summary>
    [Objective]
    public static double F2(
        ReadOnlySpan<double> d,
        [Uncertain(-Math.PI / 2, -Math.PI / 6, Length = 1), Uncertain(0, 3 * Math.PI / 2)] ReadOnlySpan<double> v)
        => TcFunctions.Mv9(d, v);
}
