namespace MinMaxDsl.Problems;

/// <summary>A parabola fitted to three peaks, the narrowest a thousandth wide (after Kahaner 1971).</summary>
internal sealed partial class Spike
{
    /// <summary>The error at a point, for coefficients in rising order.</summary>
    [Objective]
    public static double Error([Design(-5, 5, Length = 3)] ReadOnlySpan<double> d, [Uncertain(0, 1)] double u)
    {
        double wide = Math.Pow(Math.Cosh(10 * (u - 0.2)), -2);
        double narrow = Math.Pow(Math.Cosh(100 * (u - 0.4)), -4);
        double narrowest = Math.Pow(Math.Cosh(1000 * (u - 0.6)), -6);
        return Math.Abs(wide + narrow + narrowest - d[0] - d[1] * u - d[2] * u * u);
    }
}
