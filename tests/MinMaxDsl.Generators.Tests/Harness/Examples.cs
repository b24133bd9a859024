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

    /// <summary>Every role and shape of output, declared out of order.</summary>
    public const string Mission = """
        namespace Space;

        public enum Orbit { Low, High }

        public partial record Mission
        {
            public int Axes { get; init; } = 2;

            [Assume(AtMost = 1)]
            static double Ball([Uncertain(-1, 1, LengthFrom = nameof(Axes))] ReadOnlySpan<double> drift)
                => drift[0] * drift[0] + drift[1] * drift[1];

            void Run([Design(1, 4, Unit = "m")] double size, [Design(1, 8)] int panels, [Design] Orbit orbit, ReadOnlySpan<double> drift,
                [Constraint(AtLeast = 0.3)] out double coverage, [Objective(Unit = "kg")] out double mass,
                [Constraint(LengthFrom = nameof(Axes))] Span<double> stress)
            {
                mass = size * panels;
                coverage = orbit == Orbit.High ? size : size - drift[0];
                for (int i = 0; i < stress.Length; i++)
                {
                    stress[i] = size * drift[i];
                }
            }

            [Objective]
            static double Cost(int panels) => 10 * panels;
        }
        """;
}
