namespace MinMaxDsl.Benchmarks.Typed;

/// <summary>Rosenbrock's valley, with bounds of ten thousand. It is best at (1, 1).</summary>
internal sealed partial class WideValley
{
    [Objective]
    private static double Cost([Design(-1e4, 1e4)] double x, [Design(-1e4, 1e4)] double y)
        => 100 * Math.Pow(y - x * x, 2) + Math.Pow(1 - x, 2);
}

/// <summary>The point of a pentagon that is nearest to (1, 2.5), with bounds of a billion. It is (1.4, 1.7), on the first side.</summary>
internal sealed partial class WideCorner
{
    [Objective]
    private static double SquaredDistance([Design(-1e9, 1e9)] double x, [Design(-1e9, 1e9)] double y)
        => Math.Pow(x - 1, 2) + Math.Pow(y - 2.5, 2);

    private static void Pentagon(double x, double y, [Constraint(AtLeast = 0, Length = 5)] Span<double> inside)
    {
        inside[0] = x - 2 * y + 2;
        inside[1] = -x - 2 * y + 6;
        inside[2] = -x + 2 * y + 2;
        inside[3] = x;
        inside[4] = y;
    }
}

/// <summary>A bell curve fitted to exact data, whose height is 1.2e-8 of its range.</summary>
internal sealed partial class TinyPeak
{
    private readonly double[] points = [.. Enumerable.Range(0, 100).Select(i => 1 + i / 99.0)];

    private static double Bell(double x, double height, double centre, double width)
        => height * Math.Exp(-0.5 * Math.Pow((x - centre) / width, 2));

    [Objective]
    private double SumOfSquares([Design(0, 1)] double height, [Design(1, 2)] double centre, [Design(0.01, 1)] double width)
    {
        double sum = 0;
        foreach (double x in points)
        {
            sum += Math.Pow(Bell(x, height, centre, width) - Bell(x, 1.2e-8, 1.4, 0.11), 2);
        }

        return sum;
    }
}

/// <summary>A capacitor of up to one farad, for a time constant of 10 microseconds with an uncertain resistor.</summary>
internal sealed partial class TinyCapacitor
{
    /// <summary>The errors at the two ends of the resistor's range balance, at 9.76e-9 farads.</summary>
    public const double Optimum = (Most - Least) / (Most + Least);

    private const double Least = 950;
    private const double Most = 1100;

    [Objective]
    private static double RelativeError([Design(0, 1)] double farads, [Uncertain(Least, Most)] double ohms)
        => Math.Abs(ohms * farads / 1e-5 - 1);
}

/// <summary>An exponential with an amplitude and a rate of up to 1e8, fitted to 2 exp(-0.7 t) as read by an uncertain meter.</summary>
internal sealed partial class SlowDecay
{
    /// <summary>No design does better at t = 0, and the true curve does no worse at any later time.</summary>
    public const double Optimum = 0.02;

    [Objective]
    private static double Error(
        [Design(0, 1e8)] double amplitude,
        [Design(0, 1e8)] double rate,
        [Uncertain(0, 5)] double t,
        [Uncertain(0.99, 1.01)] double meter)
        => Math.Abs(amplitude * Math.Exp(-rate * t) - 2 * meter * Math.Exp(-0.7 * t));
}
