using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Typed;

/// <summary>The rating of a feeder that carries the load of every hour in a log, as read by an uncertain meter and thermometer.</summary>
internal sealed partial class MeasuredRows : IKnowsWorstCase
{
    private const double MostReading = 1.02;
    private const double MostDrift = 2;

    private readonly Hour[] log;

    public MeasuredRows(int hours)
    {
        var random = new Random(5);
        log = [.. Enumerable.Range(0, hours).Select(_ => new Hour(100 - 20 * Math.Log(1 - random.NextDouble()), 35 * random.NextDouble()))];
    }

    private int Last => log.Length - 1;

    /// <summary>In every hour, the highest reading and the warmest drift are worst.</summary>
    public double WorstCaseOf(double[] design)
    {
        double use = Enumerable.Range(0, log.Length).Max(hour => Use(design[0], hour, MostReading, MostDrift));
        return use <= 1 + 1e-6 ? design[0] : double.PositiveInfinity;
    }

    [Objective]
    private static double Size([Design(100, 1000)] double rating) => rating;

    [Constraint(AtMost = 1)]
    private double Use(
        double rating,
        [Uncertain(Lower = 0, UpperFrom = nameof(Last))] int hour,
        [Uncertain(0.98, MostReading)] double meter,
        [Uncertain(-MostDrift, MostDrift)] double drift)
        => log[hour].Load * meter / (rating * (1 - 0.005 * (log[hour].Ambient + drift)));

    private sealed record Hour(double Load, double Ambient);
}

/// <summary>The parabola that stays nearest to 60,000 noisy readings, of which four are outliers.</summary>
internal sealed partial class NoisyParabola
{
    /// <summary>The outliers miss the true parabola by this much with alternating signs, so none is better (Chebyshev).</summary>
    public const double Optimum = 0.5;

    private const int Rows = 60_000;

    private readonly double[] readings = [.. Enumerable.Range(0, Rows).Select(Reading)];

    private static double Reading(int row)
    {
        double noise = row switch
        {
            3_217 or 38_461 => Optimum,
            21_043 or 57_719 => -Optimum,
            _ => 0.3 * Math.Sin((double)row * row),
        };
        return Horner([1, -4, 7], (double)row / Rows) + noise;
    }

    [Objective]
    private double Error([Design(-100, 100, Length = 3)] ReadOnlySpan<double> coefficients, [Uncertain(0, Rows - 1)] int row)
        => Math.Abs(Horner(coefficients, (double)row / Rows) - readings[row]);
}

/// <summary>The smallest circle around half a million points, all but three of which lie well inside it.</summary>
internal sealed partial class EnclosingCircle
{
    /// <summary>The three form an acute triangle on a circle of this radius.</summary>
    public const double Optimum = 1;

    private const int Rows = 500_000;

    private readonly double[] east = [.. Enumerable.Range(0, Rows).Select(row => 3 + Polar(row).Radius * Math.Cos(Polar(row).Angle))];
    private readonly double[] north = [.. Enumerable.Range(0, Rows).Select(row => -2 + Polar(row).Radius * Math.Sin(Polar(row).Angle))];

    private static (double Radius, double Angle) Polar(int row) => row switch
    {
        41_777 => (Optimum, 0.3),
        263_009 => (Optimum, 2.2),
        488_123 => (Optimum, 4.5),
        _ => (0.9 * Math.Abs(Math.Sin((double)row * row)), row),
    };

    [Objective]
    private double Distance([Design(-10, 10)] double x, [Design(-10, 10)] double y, [Uncertain(0, Rows - 1)] int row)
        => Math.Sqrt(Square(x - east[row]) + Square(y - north[row]));
}
