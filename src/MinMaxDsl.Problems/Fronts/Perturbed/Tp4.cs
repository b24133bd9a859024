namespace MinMaxDsl.Problems;

/// <summary>TP4 with each variable perturbed (Meneghini, Guimarães and Gaspar-Cunha 2016): a wavy front.</summary>
internal sealed partial class Tp4
{
    /// <summary>The first objective.</summary>
    [Objective]
    public static double F1(
        [Design(0, 1, Length = 10)] ReadOnlySpan<double> x,
        [Uncertain(-0.025, 0.025, Length = 10)] ReadOnlySpan<double> delta)
        => (Math.Exp(Perturbation.First(x, delta)) - 1) / (Math.E - 1);

    /// <summary>The second objective.</summary>
    [Objective]
    public static double F2(ReadOnlySpan<double> x, ReadOnlySpan<double> delta)
    {
        double y = Perturbation.First(x, delta);
        double g = 1 + 10 * Perturbation.MeanOfRest(x, delta);
        return g * (1 - y + Math.Sin(4 * Math.PI * y) / 15);
    }
}
