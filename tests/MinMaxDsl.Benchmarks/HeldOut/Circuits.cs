using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>Two E24 resistors of 1% that set a regulator to 3.3 V, and draw at most 0.1 mA.</summary>
internal sealed partial class FeedbackDivider
{
    private static readonly double[] Decade =
        [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

    private double[] Stock { get; } = [.. Enumerable.Range(1, 4).SelectMany(power => Decade.Select(ohms => ohms * Math.Pow(10, power)))];

    [Objective]
    private static double VoltsOff(
        [Design(ValuesFrom = nameof(Stock))] double top,
        [Design(ValuesFrom = nameof(Stock))] double bottom,
        [Uncertain(0.99, 1.01)] double topError,
        [Uncertain(0.99, 1.01)] double bottomError,
        [Uncertain(0, 2e-7)] double bias)
        => Math.Abs(0.8 * (1 + top * topError / (bottom * bottomError)) + bias * top * topError - 3.3);

    [Constraint(AtMost = 100)]
    private static double Microamperes(double bottom, double bottomError) => 0.8e6 / (bottom * bottomError);
}

/// <summary>The filter and frequency of a 5 V buck converter, in henries, farads and hertz, for the least cost of parts and loss.</summary>
/// <param name="most">The upper bound of the inductor and of the capacitor.</param>
internal sealed partial class BuckConverter(double most)
{
    private double Most => most;

    [Objective]
    private static double Cost(
        [Design(Lower = 1e-12, UpperFrom = nameof(Most))] double henries,
        [Design(Lower = 1e-12, UpperFrom = nameof(Most))] double farads,
        [Design(5e4, 3e6)] double hertz,
        [Uncertain(9, 28)] double supply)
        => 3e3 * Math.Pow(henries, 0.75) + 2e4 * farads + 2e-9 * hertz * supply * supply;

    private static void Ripple(
        double henries,
        double farads,
        double hertz,
        double supply,
        [Uncertain(0.8, 1.2)] double coilError,
        [Uncertain(0.6, 1.1)] double capacitorError,
        [Constraint(AtMost = 1.2)] out double amperes,
        [Constraint(AtMost = 10)] out double millivolts)
    {
        amperes = 5 * (1 - 5 / supply) / (henries * coilError * hertz);
        millivolts = 1e3 * amperes / (8 * farads * capacitorError * hertz);
    }
}

/// <summary>Layers on glass, in nm, that reflect least across the visible band when all are deposited up to 2% off.</summary>
internal sealed partial class Coating(int layers)
{
    private const double Glass = 1.52;

    private int Count => layers;

    [Objective]
    private static double Percent(
        [Design(0, 300, LengthFrom = nameof(Count))] ReadOnlySpan<double> thickness,
        [Uncertain(450, 650)] double wavelength,
        [Uncertain(0.98, 1.02)] double rate)
    {
        // The admittance is carried outwards from the glass, through titania and magnesium fluoride in turn.
        double real = Glass, imaginary = 0;
        for (int i = 0; i < thickness.Length; i++)
        {
            double index = i % 2 == 0 ? 2.3 : 1.38;
            double phase = 2 * Math.PI * index * thickness[i] * rate / wavelength;
            double cos = Math.Cos(phase), sin = Math.Sin(phase);
            double a = real * cos, b = imaginary * cos + index * sin;
            double c = cos - imaginary * sin / index, d = real * sin / index;
            real = (a * c + b * d) / (c * c + d * d);
            imaginary = (b * c - a * d) / (c * c + d * d);
        }

        return 100 * (Square(1 - real) + Square(imaginary)) / (Square(1 + real) + Square(imaginary));
    }
}
