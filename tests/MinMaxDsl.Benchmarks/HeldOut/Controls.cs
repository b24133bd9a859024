using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>Impulses that move a crane with the least residual swing, for any length of rope. The first comes at time zero.</summary>
internal sealed partial class InputShaper(int impulses)
{
    private const double Damping = 0.03;

    private int Count => impulses;

    private int Delays => impulses - 1;

    [Objective]
    private static double Swing(
        [Design(0, 1, LengthFrom = nameof(Count))] ReadOnlySpan<double> share,
        [Design(0, 10, LengthFrom = nameof(Delays))] ReadOnlySpan<double> delay,
        [Uncertain(4, 12)] double rope)
    {
        double frequency = Math.Sqrt(9.81 / rope);
        double real = share[0] * Math.Exp(-Damping * frequency * 10), imaginary = 0;
        for (int i = 0; i < delay.Length; i++)
        {
            double left = share[i + 1] * Math.Exp(-Damping * frequency * (10 - delay[i]));
            real += left * Math.Cos(frequency * delay[i]);
            imaginary += left * Math.Sin(frequency * delay[i]);
        }

        return Math.Sqrt(real * real + imaginary * imaginary);
    }

    [Constraint(AtLeast = 1, AtMost = 1)]
    private static double Whole(ReadOnlySpan<double> share) => Vectors.Sum(share);
}

/// <summary>The cheapest plan in watts that keeps a house comfortable, hour by hour. The forecast's errors lie in a ball.</summary>
internal sealed partial class HeatingPlan(int hours) : IKnowsWorstCase
{
    private const double Kept = 0.9;
    private const double Radius = 4;
    private const double Coldest = 19;
    private const double Warmest = 23;

    private readonly double[] price = Vectors.Table(hours, hour => 0.25 + 0.1 * Math.Sin(0.55 * hour - 2));
    private readonly double[] outside = Vectors.Table(hours, hour => 3 - 4 * Math.Cos(Math.PI * (hour - 3) / 12));

    private int Count => hours;

    /// <summary>Each temperature is linear in the errors, so it moves by the radius times the length of its gradient.</summary>
    public double WorstCaseOf(double[] design)
    {
        double[] room = new double[Count];
        Simulate(design, new double[Count], room);
        double Spread(int hour) => Radius * (1 - Kept) * Math.Sqrt((1 - Math.Pow(Kept, 2 * hour + 2)) / (1 - Kept * Kept));
        bool Holds(int hour) => Limits.IsAtLeast(room[hour] - Spread(hour), Coldest) && Limits.IsAtMost(room[hour] + Spread(hour), Warmest);
        return Enumerable.Range(0, Count).All(Holds) ? Bill(design) : double.PositiveInfinity;
    }

    [Objective]
    private double Bill([Design(0, 9000, LengthFrom = nameof(Count))] ReadOnlySpan<double> watts)
    {
        double bill = 0;
        for (int hour = 0; hour < watts.Length; hour++)
        {
            bill += price[hour] * watts[hour] / 1000;
        }

        return bill;
    }

    [Assume(AtMost = 1)]
    private static double Ball([Uncertain(-Radius, Radius, LengthFrom = nameof(Count))] ReadOnlySpan<double> error)
        => SquaredNorm(error, Radius);

    private void Simulate(
        ReadOnlySpan<double> watts,
        ReadOnlySpan<double> error,
        [Constraint(AtLeast = Coldest, AtMost = Warmest, LengthFrom = nameof(Count))] Span<double> room)
    {
        double now = 20;
        for (int hour = 0; hour < watts.Length; hour++)
        {
            now = Kept * now + (1 - Kept) * (outside[hour] + error[hour] + watts[hour] / 250);
            room[hour] = now;
        }
    }
}

/// <summary>The gains of a PD controller for which the slower pole of a stage is fastest, for any payload and friction.</summary>
internal sealed partial class StageGains
{
    [Objective(Maximize = true)]
    private static double DecayRate(
        [Design(0, 4e4)] double proportional,
        [Design] double derivative,
        [Uncertain(8, 20)] double mass,
        [Uncertain(10, 60)] double friction)
    {
        double half = (friction + derivative) / (2 * mass);
        return half - Math.Sqrt(Math.Max(0, half * half - (500 + proportional) / mass));
    }
}
