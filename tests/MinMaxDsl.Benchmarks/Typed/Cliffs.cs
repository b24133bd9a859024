using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Typed;

/// <summary>A target behind an oblique plane, beyond which the cost jumps by 1. The design is built with an error in a ball.</summary>
internal sealed partial class ObliqueCliff : IKnowsWorstCase
{
    /// <summary>The best design is on the normal through the target, one radius before the plane.</summary>
    public const double Optimum = Weight * (Depth + 2 * Radius) * (Depth + 2 * Radius);

    private const double Weight = 0.1;
    private const double Radius = 0.5;

    // How far the target lies behind the plane, which passes through the origin.
    private const double Depth = 0.4;

    private readonly double[] normal, target;

    public ObliqueCliff(int size)
    {
        double[] direction = [.. Enumerable.Range(1, size).Select(i => Math.Cos(2 * i) + 0.1 * i)];
        double[] point = [.. Enumerable.Range(1, size).Select(i => Math.Sin(3 * i + 1))];
        normal = [.. direction.Select(x => x / Math.Sqrt(direction.Sum(Square)))];
        target = [.. point.Zip(normal, (x, n) => x + (Depth - Height(point)) * n)];
    }

    private int Size => normal.Length;

    /// <summary>The point farthest from the target is worst, unless only others are over the cliff. Then it is on their rim.</summary>
    public double WorstCaseOf(double[] design)
    {
        double height = Height(design);
        double distance = Math.Sqrt(design.Zip(target, (x, t) => Square(x - t)).Sum());
        double farthest = Weight * Square(distance + Radius);
        if (height + Radius <= 1e-12)
        {
            return farthest;
        }

        if (distance == 0 || height + Radius * (height - Depth) / distance > 0)
        {
            return 1 + farthest;
        }

        double sideways = Math.Sqrt(Math.Max(Square(distance) - Square(height - Depth), 0));
        double rim = Math.Sqrt(Square(Radius) - Square(height));
        return Math.Max(farthest, 1 + Weight * (Square(Depth) + Square(sideways + rim)));
    }

    [Assume(AtMost = 1)]
    private static double Ball([Uncertain(-Radius, Radius, LengthFrom = nameof(Size))] ReadOnlySpan<double> error)
        => SquaredNorm(error, Radius);

    [Objective]
    private double Cost([Design(-4, 5, LengthFrom = nameof(Size))] ReadOnlySpan<double> x, ReadOnlySpan<double> error)
    {
        double squares = 0, height = 0;
        for (int i = 0; i < x.Length; i++)
        {
            squares += Square(x[i] + error[i] - target[i]);
            height += normal[i] * (x[i] + error[i]);
        }

        return Weight * squares + (height > 0 ? 1 : 0);
    }

    private double Height(double[] point) => point.Zip(normal, (x, n) => x * n).Sum();
}

/// <summary>
/// A target inside a round pit, in which the cost is higher by 1. The design is built with an error in a box, and at the optimum that box
/// touches the pit with a face or an edge, not with a corner.
/// </summary>
internal sealed partial class CurvedCliff(int size) : IKnowsWorstCase
{
    private const double Weight = 0.1;
    private const double PitRadius = 1.5;
    private const double MostError = 0.25;

    private readonly double[] target = [.. Enumerable.Range(0, size).Select(i => 0.1 + 0.3 * i)];

    /// <summary>The clearance is a distance from a convex set, so it grows by at most 1 for each unit moved, and by 1 outwards.</summary>
    public double Optimum => Weight * Square(PitRadius - Clearance(target));

    private int Size => size;

    public double WorstCaseOf(double[] design) => Miss(design) + (Clearance(design) < PitRadius - 1e-12 ? 1 : 0);

    // How near to the origin the design can be built.
    private static double Clearance(double[] design) => Math.Sqrt(design.Sum(x => Square(Math.Max(Math.Abs(x) - MostError, 0))));

    [Objective]
    private double Cost(
        [Design(-3, 4, LengthFrom = nameof(Size))] ReadOnlySpan<double> x,
        [Uncertain(-MostError, MostError, LengthFrom = nameof(Size))] ReadOnlySpan<double> error)
    {
        double squares = 0;
        for (int i = 0; i < size; i++)
        {
            squares += Square(x[i] + error[i]);
        }

        return Miss(x) + (squares < PitRadius * PitRadius ? 1 : 0);
    }

    private double Miss(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < size; i++)
        {
            sum += Square(x[i] - target[i]);
        }

        return Weight * sum;
    }
}

/// <summary>
/// Loads that may each draw 5% more than set, behind a breaker. The constraint jumps where that trips, and before it slopes the other way.
/// </summary>
internal sealed partial class Breaker(int loads) : IKnowsWorstCase
{
    private const double MostDraw = 1.05;

    private readonly double[] wanted = [.. Enumerable.Range(1, loads).Select(i => 2 + Math.Sin(i))];

    /// <summary>Every load gives up the same amount.</summary>
    public double Optimum => Square(wanted.Sum() - Rating / MostDraw) / loads;

    private int Loads => loads;

    private double Rating => 1.7 * loads;

    public double WorstCaseOf(double[] design) => MostDraw * design.Sum() > Rating + 1e-12 ? double.PositiveInfinity : Shortfall(design);

    [Objective]
    private double Shortfall([Design(0, 5, LengthFrom = nameof(Loads))] ReadOnlySpan<double> setting)
    {
        double sum = 0;
        for (int i = 0; i < loads; i++)
        {
            sum += Square(setting[i] - wanted[i]);
        }

        return sum;
    }

    [Constraint(AtMost = 1)]
    private double Alarm(ReadOnlySpan<double> setting, [Uncertain(0.95, MostDraw, LengthFrom = nameof(Loads))] ReadOnlySpan<double> draw)
    {
        double current = 0;
        for (int i = 0; i < loads; i++)
        {
            current += setting[i] * draw[i];
        }

        return current > Rating ? 2 : 0.5 - 0.01 * current;
    }
}

/// <summary>A shaft that should turn at 101, but shakes within 3 of a critical speed somewhere between 95 and 105.</summary>
internal sealed partial class CriticalSpeed : IKnowsWorstCase
{
    private const double Band = 3;
    private const double SafeBelow = (95 - Band) / 1.02;
    private const double SafeAbove = (105 + Band) / 0.98;

    /// <summary>The safe speeds above the band are the nearer ones.</summary>
    public static double Optimum => Miss(SafeAbove);

    public double WorstCaseOf(double[] design)
        => design[0] is > SafeBelow + 1e-12 and < SafeAbove - 1e-12 ? double.PositiveInfinity : Miss(design[0]);

    [Objective]
    private static double Miss([Design(0, 200)] double speed) => Square((speed - 101) / 10);

    [Constraint(AtMost = 0.75)]
    private static double Vibration(double speed, [Uncertain(0.98, 1.02)] double governor, [Uncertain(95, 105)] double critical)
        => speed / 400 + (Math.Abs(speed * governor - critical) < Band ? 1 : 0);
}
