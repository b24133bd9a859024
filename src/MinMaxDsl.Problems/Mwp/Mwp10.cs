namespace MinMaxDsl.Problems;

/// <summary>A damped sine wave. It is discontinuous at the origin, where it is defined as zero.</summary>
public sealed partial class Mwp10
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(0, 10)] double d, [Uncertain(0, 10)] double u)
    {
        double radius = Math.Sqrt(d * d + u * u);
        return radius == 0 ? 0 : Math.Sin(d - u) / radius;
    }
}
