namespace MinMaxDsl.Reports.Tests.Problems;

/// <summary>The lightest beam is the narrowest, and just deep enough for the load.</summary>
internal sealed partial class Beam
{
    [Unit("kg/m^3")] private const double Density = 7850;

    [Unit("m")] public double Span { get; init; } = 3;

    [Objective(Unit = "kg")]
    public double Mass([Design(0.02, 0.2, Unit = "m")] double width, [Design(0.02, 0.4, Unit = "m")] double depth)
        => Density * width * depth * Span;

    [Constraint(AtMost = 250e6, Unit = "Pa")]
    public double Stress(double width, double depth, [Uncertain(5e3, 2e4, Unit = "N")] double load)
        => 6 * load * Span / (width * depth * depth);
}
