namespace MinMaxDsl.Problems;

/// <summary>GFf2: a chain of saddles, each turned by an angle that depends on the next pair of variables.</summary>
/// <param name="size">The number of variables on each side.</param>
internal sealed partial class GfSaddle(int size)
{
    private int Size => size;

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost(
        [Design(0, 10, LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(0, 10, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
        => Chain(d, u, 5);

    internal static double Chain(ReadOnlySpan<double> d, ReadOnlySpan<double> u, double centre)
    {
        double sum = 0;
        for (int k = 0; k < d.Length; k++)
        {
            int next = Math.Min(k + 1, d.Length - 1);
            double angle = Math.PI / 8 + (k % 2 == 0 ? -1 : 1) * (d[next] - centre) / 20 + (u[next] - 5) / 20;
            double x = d[k] - centre, y = u[k] - 5;
            double cos = Math.Cos(angle), sin = Math.Sin(angle);
            sum += Math.Pow(x * cos - y * sin, 2) - Math.Pow(x * sin + y * cos, 2);
        }

        return sum;
    }
}
