using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Typed;

#pragma warning disable MMX108 // The poles are what these problems test.

/// <summary>
/// A tangent whose poles are the bounds of its angle. That term can vanish by itself, and the rest is best at a = b = 1, where it is 2.
/// </summary>
internal sealed partial class TangentEdge
{
    [Objective]
    private static double Cost([Design(-5, 10)] double a, [Design(-5, 10)] double b, [Design(-Math.PI / 2, Math.PI / 2)] double angle)
        => Math.Pow(a - 2, 2) + Math.Pow(b - 2, 2) + Math.Pow(-1.228916217819073 - Math.Tan(angle), 2);

    [Constraint(AtLeast = 0)]
    private static double First(double a, double b) => a - b * b * b;

    [Constraint(AtLeast = 0)]
    private static double Second(double a, double b) => b - a * a * a;
}

/// <summary>The rate of a server, against the time spent in its queue. That is infinite at the lower bound, 0.01 from the best.</summary>
internal sealed partial class BusyServer
{
    private const double WaitingCost = 1e-4;

    /// <summary>With the most arrivals, the slope vanishes at a rate of 1 + √w.</summary>
    public static double Optimum => 1 + 2 * Math.Sqrt(WaitingCost);

    [Objective]
    private static double Cost([Design(1, 50)] double rate, [Uncertain(0.5, 1)] double arrivals) => rate + WaitingCost / (rate - arrivals);
}

/// <summary>Four shares with a pole at both ends of each range, whose best values lie ever nearer to the lower one.</summary>
internal sealed partial class Barriers
{
    private const double MostLoad = 1.2;

    private static readonly double[] Weights = [1, 1e-2, 1e-5, 1e-8];

    /// <summary>The least of a / x + 1 / (1 - x) is (1 + √a)².</summary>
    public static double Optimum => Weights.Sum(weight => Square(1 + Math.Sqrt(MostLoad * weight)));

    [Objective]
    private static double Cost([Design(0, 1, Length = 4)] ReadOnlySpan<double> share, [Uncertain(0.8, MostLoad)] double load)
    {
        double sum = 0;
        for (int i = 0; i < share.Length; i++)
        {
            sum += load * Weights[i] / share[i] + 1 / (1 - share[i]);
        }

        return sum;
    }
}
