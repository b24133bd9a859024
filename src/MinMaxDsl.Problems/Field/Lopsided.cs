namespace MinMaxDsl.Problems;

/// <summary>Eight tied worst cases of a function that is not concave (after Miyagi and others 2023).</summary>
/// <param name="size">The number of variables on each side, at least 3.</param>
internal sealed partial class Lopsided(int size)
{
    private int Size => size;

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-3, 3, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-3, 3, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += i < 3
                ? Math.Pow(d[i] - 1 + Math.Exp(Math.Sign(u[i])) * Math.Sin(Math.PI * u[i] / 3), 2)
                : Math.Pow(d[i] - 1, 2) - u[i] * u[i];
        }

        return sum;
    }
}
