namespace MinMaxDsl.Problems;

/// <summary>GFf1: Rastrigin's function of the design plus that of the scenario. Its worst cases tie in every pattern of signs.</summary>
/// <param name="size">The number of variables on each side.</param>
internal sealed partial class GfRastrigin(int size)
{
    private int Size => size;

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(-5.12, 5.12, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(-5.12, 5.12, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
    {
        double sum = -5;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Ripple(d[i], 10) + Ripple(u[i], 10);
        }

        return sum;
    }

    internal static double Ripple(double x, double height) => x * x + height * (1 - Math.Cos(2 * Math.PI * x));
}
