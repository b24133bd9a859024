namespace EnergyController.Model;

/// <summary>Harrington's one-sided desirability function, which maps any figure smoothly into (0, 1).</summary>
internal static class Desirability
{
    // exp(-exp(-z)) is 0.1 and 0.9 at these.
    private const double AtPoor = -0.834032445247956, AtGood = 2.250367327312445;

    /// <summary>0.1 at the poor value and 0.9 at the good one, which may be the smaller.</summary>
    public static double Of(double value, double poor, double good)
        => Math.Exp(-Math.Exp(-(AtPoor + (AtGood - AtPoor) * (value - poor) / (good - poor))));
}
