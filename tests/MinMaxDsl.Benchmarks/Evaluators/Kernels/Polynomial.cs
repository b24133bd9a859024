namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>A quartic response surface.</summary>
internal static class Polynomial
{
    public static double Value(double x, double y, double u, double v)
    {
        double a = x + u, b = y + v;
        return 12 + 1.5 * a - 0.8 * b + 2.1 * a * a + 0.6 * a * b + 1.7 * b * b
            - 0.3 * a * a * a + 0.25 * a * b * b + 0.11 * a * a * a * a + 0.07 * a * a * b * b + 0.09 * b * b * b * b;
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        for (int k = 0, count = values.Length; k < count; k++)
        {
            values[k] = Value(design[0], design[1], scenarios[k], scenarios[count + k]);
        }
    }
}

internal sealed partial class DefaultPolynomial
{
    [Objective]
    private static double Cost(
        [Design(-2, 2)] double x,
        [Design(-2, 2)] double y,
        [Uncertain(-1, 1)] double u,
        [Uncertain(-1, 1)] double v)
        => Polynomial.Value(x, y, u, v);
}

[FastMath]
internal sealed partial class FastPolynomial
{
    [Objective]
    private static double Cost(
        [Design(-2, 2)] double x,
        [Design(-2, 2)] double y,
        [Uncertain(-1, 1)] double u,
        [Uncertain(-1, 1)] double v)
        => Polynomial.Value(x, y, u, v);
}
