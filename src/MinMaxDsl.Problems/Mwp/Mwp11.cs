namespace MinMaxDsl.Problems;

/// <summary>A damped cosine ripple, with two tied worst cases at the optimum and plateaus around it.</summary>
public sealed partial class Mwp11
{
    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public static double Cost([Design(0, 10)] double d, [Uncertain(0, 10)] double u)
    {
        double radius = Math.Sqrt(d * d + u * u);
        return Math.Cos(radius) / (radius + 10);
    }
}
