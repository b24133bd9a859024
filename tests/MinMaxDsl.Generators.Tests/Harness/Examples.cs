namespace MinMaxDsl.Generators.Tests.Harness;

/// <summary>Problems that several tests start from.</summary>
internal static class Examples
{
    public const string Beam = """
        partial class Beam
        {
            [Unit("kg/m^3")] const double Density = 7850;
            [Unit("m")] public double Span { get; init; } = 2;

            [Objective(Unit = "kg")]
            double Mass([Design(0.02, 0.2, Unit = "m")] double width, [Design(0.02, 0.4, Unit = "m")] double depth)
                => Density * width * depth * Span;

            [Constraint(AtMost = 250e6, Unit = "Pa")]
            double Stress(double width, double depth, [Uncertain(5e3, 2e4, Unit = "N")] double load)
                => 6 * load * Span / (width * Math.Pow(depth, 2));
        }
        """;
}
