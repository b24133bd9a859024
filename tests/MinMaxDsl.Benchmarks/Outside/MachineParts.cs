using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>The lightest coil spring, when each dimension may be made 1% off.</summary>
internal sealed partial class Spring
{
    // The limits are on deflection, shear stress, surge frequency and outer diameter.
    private static void Analyse(
        [Design(0.05, 2)] double wire,
        [Design(0.25, 1.3)] double coil,
        [Design(2, 15)] double turns,
        [Uncertain(0.99, 1.01, Length = 3)] ReadOnlySpan<double> made,
        [Objective] out double weight,
        [Constraint(Length = 4)] Span<double> excess)
    {
        double d = wire * made[0], c = coil * made[1], n = turns * made[2];
        weight = (n + 2) * c * d * d;
        excess[0] = 1 - c * c * c * n / (71785 * Math.Pow(d, 4));
#pragma warning disable MMX108 // The formula has a pole where the wire is as thick as the coil.
        excess[1] = (4 * c * c - d * c) / (12566 * (c * d * d * d - Math.Pow(d, 4))) + 1 / (5108 * d * d) - 1;
#pragma warning restore MMX108
        excess[2] = 1 - 140.45 * d / (c * c * n);
        excess[3] = (c + d) / 1.5 - 1;
    }
}

/// <summary>The lightest speed reducer of two shafts, when each dimension may be made 0.5% off.</summary>
internal sealed partial class Reducer
{
    private static void Analyse(
        [Design(2.6, 3.6)] double face,
        [Design(0.7, 0.8)] double module,
        [Design(17, 28)] int teeth,
        [Design(7.3, 8.3, Length = 2)] ReadOnlySpan<double> span,
        [Design(2.9, 3.9)] double firstShaft,
        [Design(5, 5.5)] double secondShaft,
        [Uncertain(0.995, 1.005, Length = 6)] ReadOnlySpan<double> made,
        [Objective] out double weight,
        [Constraint(Length = 11)] Span<double> excess)
    {
        double b = face * made[0], m = module * made[1];
        double l1 = span[0] * made[2], l2 = span[1] * made[3];
        double d1 = firstShaft * made[4], d2 = secondShaft * made[5];
        double gears = 0.7854 * b * m * m * (3.3333 * teeth * teeth + 14.9334 * teeth - 43.0934) - 1.508 * b * (d1 * d1 + d2 * d2);
        weight = gears + 7.4777 * (d1 * d1 * d1 + d2 * d2 * d2) + 0.7854 * (l1 * d1 * d1 + l2 * d2 * d2);

        // The bending and contact stresses of the teeth.
        excess[0] = 27 / (b * m * m * teeth) - 1;
        excess[1] = 397.5 / (b * m * m * teeth * teeth) - 1;

        // The deflections and stresses of the shafts.
        excess[2] = 1.93 * l1 * l1 * l1 / (m * teeth * Math.Pow(d1, 4)) - 1;
        excess[3] = 1.93 * l2 * l2 * l2 / (m * teeth * Math.Pow(d2, 4)) - 1;
        excess[4] = Math.Sqrt(Square(745 * l1 / (m * teeth)) + 16.9e6) / (110 * d1 * d1 * d1) - 1;
        excess[5] = Math.Sqrt(Square(745 * l2 / (m * teeth)) + 157.5e6) / (85 * d2 * d2 * d2) - 1;

        // Proportions.
        excess[6] = m * teeth / 40 - 1;
        excess[7] = 5 * m / b - 1;
        excess[8] = b / (12 * m) - 1;
        excess[9] = (1.5 * d1 + 1.9) / l1 - 1;
        excess[10] = (1.1 * d2 + 1.9) / l2 - 1;
    }
}
