namespace MinMaxDsl.Benchmarks.Evaluators.Kernels;

/// <summary>Rastrigin's function of ten variables, each disturbed.</summary>
internal static class Rastrigin
{
    public const int Length = 10;

    public static double Value(ReadOnlySpan<double> x, ReadOnlySpan<double> u)
    {
        double sum = 10 * x.Length;
        for (int i = 0; i < x.Length; i++)
        {
            double z = x[i] + u[i];
            sum += z * z - 10 * Math.Cos(2 * Math.PI * z);
        }

        return sum;
    }

    public static void Loop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        Span<double> u = stackalloc double[Length];
        for (int k = 0, count = values.Length; k < count; k++)
        {
            for (int i = 0; i < Length; i++)
            {
                u[i] = scenarios[i * count + k];
            }

            values[k] = Value(design, u);
        }
    }
}

internal sealed partial class DefaultRastrigin
{
    [Objective]
    private static double Cost(
        [Design(-5, 5, Length = Rastrigin.Length)] ReadOnlySpan<double> x,
        [Uncertain(-1, 1, Length = Rastrigin.Length)] ReadOnlySpan<double> u)
        => Rastrigin.Value(x, u);
}

[FastMath]
internal sealed partial class FastRastrigin
{
    [Objective]
    private static double Cost(
        [Design(-5, 5, Length = Rastrigin.Length)] ReadOnlySpan<double> x,
        [Uncertain(-1, 1, Length = Rastrigin.Length)] ReadOnlySpan<double> u)
        => Rastrigin.Value(x, u);
}
