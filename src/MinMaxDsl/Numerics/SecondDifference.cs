namespace MinMaxDsl.Numerics;

/// <summary>The test for noise and for kinks.</summary>
internal static class SecondDifference
{
    /// <summary>f(x − h) − 2 f(x) + f(x + h), from three values that stand together from <paramref name="first"/> on.</summary>
    public static double At(double[] values, int first) => values[first] - (2 * values[first + 1]) + values[first + 2];
}
