namespace MinMaxDsl.Problems;

/// <summary>ZDT1 with each variable perturbed (Meneghini, Guimarães and Gaspar-Cunha 2016): a convex front.</summary>
internal sealed partial class Zdt1
{
    /// <summary>The first objective.</summary>
    [Objective]
    public static double F1(
        [Design(0, 1, Length = 10)] ReadOnlySpan<double> x,
        [Uncertain(-0.025, 0.025, Length = 10)] ReadOnlySpan<double> delta)
        => Perturbation.First(x, delta);

    /// <summary>The second objective.</summary>
    [Objective]
    public static double F2(ReadOnlySpan<double> x, ReadOnlySpan<double> delta)
    {
        double y = Perturbation.First(x, delta);
        double g = 1 + 9 * Perturbation.MeanOfRest(x, delta);
        return g * (1 - Math.Sqrt(y / g));
    }
}
