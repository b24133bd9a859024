namespace MinMaxDsl.Problems;

/// <summary>
/// Perturbed variables. The paper does not say what happens at the bounds; we clamp, since ZDT1 would otherwise give NaN.
/// </summary>
internal static class Perturbation
{
    public static double First(ReadOnlySpan<double> x, ReadOnlySpan<double> delta) => Math.Clamp(x[0] + delta[0], 0, 1);

    public static double MeanOfRest(ReadOnlySpan<double> x, ReadOnlySpan<double> delta)
    {
        double sum = 0;
        for (int i = 1; i < x.Length; i++)
        {
            sum += Math.Clamp(x[i] + delta[i], 0, 1);
        }

        return sum / (x.Length - 1);
    }
}
