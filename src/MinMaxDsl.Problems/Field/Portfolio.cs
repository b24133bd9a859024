namespace MinMaxDsl.Problems;

/// <summary>A portfolio in which five returns in all may fall short (Bertsimas and Sim 2004).</summary>
/// <param name="size">The number of assets.</param>
internal sealed partial class Portfolio(int size)
{
    private readonly double[] mean = [.. Enumerable.Range(1, size).Select(i => 1.15 + 0.05 * i / size)];
    private readonly double[] risk = [.. Enumerable.Range(1, size).Select(i => 0.05 / (3 * size) * Math.Sqrt(2.0 * i * size * (size + 1)))];

    private int Size => size;

    /// <summary>The share of the money that is invested.</summary>
    [Constraint(AtMost = 1)]
    public static double Invested(ReadOnlySpan<double> share) => Total(share);

    /// <summary>The sum of the sizes of the shocks.</summary>
    [Assume(AtMost = 5)]
    public static double Total(ReadOnlySpan<double> shock)
    {
        double sum = 0;
        for (int i = 0; i < shock.Length; i++)
        {
            sum += Math.Abs(shock[i]);
        }

        return sum;
    }

    /// <summary>What a unit of money grows to.</summary>
    [Objective(Maximize = true)]
    public double Return(
        [Design(0, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> share,
        [Uncertain(-1, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> shock)
    {
        double sum = 0;
        for (int i = 0; i < share.Length; i++)
        {
            sum += (mean[i] + risk[i] * shock[i]) * share[i];
        }

        return sum;
    }
}
