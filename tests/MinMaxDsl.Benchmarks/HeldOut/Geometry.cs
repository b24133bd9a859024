using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>A depot in map metres, with the least haulage to building sites that may each lie anywhere in a square.</summary>
/// <param name="sites">How many sites there are.</param>
/// <param name="most">The bound of each coordinate, on both sides.</param>
internal sealed partial class Depot(int sites, double most) : IKnowsWorstCase
{
    private const double Play = 2500;

    private readonly double[] eastings = Vectors.Table(sites, i => 452_000 + 14_000 * Math.Sin(2.3 * i + 1));
    private readonly double[] northings = Vectors.Table(sites, i => 5_411_000 + 9000 * Math.Cos(1.1 * i));
    private readonly double[] trips = Vectors.Table(sites, i => 3 + 2 * Math.Sin(0.9 * i));

    private int Count => sites;

    private double Least => -most;

    private double Most => most;

    /// <summary>Each site is worst in its farthest corner.</summary>
    public double WorstCaseOf(double[] design)
    {
        double Farthest(int i) => double.Hypot(Math.Abs(design[0] - eastings[i]) + Play, Math.Abs(design[1] - northings[i]) + Play);
        return Enumerable.Range(0, Count).Sum(i => trips[i] * Farthest(i)) / 1000;
    }

    [Objective]
    private double Kilometres(
        [Design(LowerFrom = nameof(Least), UpperFrom = nameof(Most))] double east,
        [Design(LowerFrom = nameof(Least), UpperFrom = nameof(Most))] double north,
        [Uncertain(-Play, Play, LengthFrom = nameof(Count))] ReadOnlySpan<double> eastShift,
        [Uncertain(-Play, Play, LengthFrom = nameof(Count))] ReadOnlySpan<double> northShift)
    {
        double sum = 0;
        for (int i = 0; i < eastShift.Length; i++)
        {
            sum += trips[i] * Math.Sqrt(Square(east - eastings[i] - eastShift[i]) + Square(north - northings[i] - northShift[i]));
        }

        return sum / 1000;
    }
}

/// <summary>The cheapest tolerances, in metres, of a chain of parts whose end must stay within 200 micrometres.</summary>
internal sealed partial class ToleranceStack(int parts) : IKnowsWorstCase
{
    private const double Gap = 200;

    private readonly double[] effort = Vectors.Table(parts, i => 1e-4 * (1.2 + Math.Sin(1.9 * i)));
    private readonly double[] lever = Vectors.Table(parts, i => (i % 2 == 0 ? 1 : -1) * (1 + 0.6 * Math.Cos(0.8 * i)));

    /// <summary>By Cauchy and Schwarz, Σ a / t is at least (Σ √(a |s|))² / Σ |s| t.</summary>
    public double Optimum => Square(effort.Zip(lever, (a, s) => Math.Sqrt(a * Math.Abs(s))).Sum()) / (1e-6 * Gap);

    private int Count => parts;

    /// <summary>It is worst if every part pushes the end the same way.</summary>
    public double WorstCaseOf(double[] design)
    {
        double stack = 1e6 * design.Zip(lever, (tolerance, arm) => tolerance * Math.Abs(arm)).Sum();
        return Limits.IsAtMost(stack, Gap) ? Cost(design) : double.PositiveInfinity;
    }

    [Objective]
    private double Cost([Design(1e-7, 1e-2, LengthFrom = nameof(Count))] ReadOnlySpan<double> tolerance)
    {
        double cost = 0;
        for (int i = 0; i < tolerance.Length; i++)
        {
            cost += effort[i] / tolerance[i];
        }

        return cost;
    }

    [Constraint(AtLeast = -Gap, AtMost = Gap)]
    private double Micrometres(ReadOnlySpan<double> tolerance, [Uncertain(-1, 1, LengthFrom = nameof(Count))] ReadOnlySpan<double> error)
    {
        double sum = 0;
        for (int i = 0; i < tolerance.Length; i++)
        {
            sum += lever[i] * tolerance[i] * error[i];
        }

        return 1e6 * sum;
    }
}
