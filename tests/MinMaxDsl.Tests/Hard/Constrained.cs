using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Tests.Hard;

/// <summary>A feasible set in separate pieces (Watson 1983).</summary>
internal sealed partial class Watson
{
    [Objective]
    private static double Cost([Design(-10, 10)] double x, [Design(-10, 10)] double y) => x * x / 3 + y * y + x / 2;

    [Constraint]
    private static double Limit(double x, double y, [Uncertain(0, 1)] double u) => Math.Pow(1 - x * x * u * u, 2) - x * u * u - y * y + y;
}

/// <summary>Two constraints with dozens of peaks each, and many local optima.</summary>
internal sealed partial class Oscillating
{
    [Objective]
    private static double Cost([Design(0, 2)] double a, [Design(0, 2)] double b, [Design(0, 2)] double c)
        => 1000 * (Math.Pow(a - 0.5, 2) + Math.Pow(b - 0.5, 2) + Math.Pow(c - 0.5, 2));

    [Constraint(AtMost = 0.5)]
    private static double First(double a, double b, double c, [Uncertain(1, 100)] double u)
        => Math.Sin(u * a) * Math.Cos(u * b) - Math.Pow(u - 50, 2) / 1000 - Math.Sin(u * c) - c;

    [Constraint(AtMost = 0.5)]
    private static double Second(double a, double b, double c, double u) => First(b, a, c, u);
}

/// <summary>A thin sliver of feasible designs, which vanishes once the spread passes 0.1064 (after the PyROS manual).</summary>
internal sealed partial class Sliver(double spread)
{
    private double Low => 1 - spread;

    private double High => 1 + spread;

    private static double Flow(double a, double b, double v) => (a * b - 2) / v;

    private static double Level(double a, double b, double v) => (Math.Pow(Flow(a, b, v), 2) - 15) / 2;

    [Objective]
    private static double Cost([Design(-100, 100)] double a, [Design(-100, 100)] double b, [Uncertain(LowerFrom = nameof(Low), UpperFrom = nameof(High))] double v)
        => (a * a - Flow(a, b, v) * b + Level(a, b, v)) / 1e4;

    [Constraint(AtLeast = 0)]
    private static double Supply(double a, double b, [Uncertain(LowerFrom = nameof(Low), UpperFrom = nameof(High))] double u, double v)
        => (a * Flow(a, b, v) - 150 * Math.Pow(u + 1, 2)) / 100;

    [Constraint(AtMost = 6)]
    private static double Capacity(double a, double b, double v) => (a + Math.Pow(Level(a, b, v), 2)) / 100;
}

/// <summary>A pass-or-fail constraint that gives no slope towards its small feasible box. The optimum is 0.5, in a corner of that box.</summary>
internal sealed partial class PassOrFail
{
    [Objective]
    private static double Cost([Design(0, 10)] double x, [Design(0, 10)] double y) => Math.Pow(x - 6, 2) + Math.Pow(y - 2, 2);

    [Constraint]
    private static double Fails(double x, double y, [Uncertain(-0.1, 0.1)] double u) => Math.Abs(x + u - 7) <= 0.6 && Math.Abs(y - 3) <= 0.5 ? 0 : 1;
}

/// <summary>Twenty bars, each with its own stress limit under a load from any direction.</summary>
internal sealed partial class Bars : IKnowsWorstCase
{
    public static double Optimum => Enumerable.Range(0, 20).Sum(Needed);

    public double WorstCaseOf(double[] design) => design.Where((area, i) => area < Needed(i) * (1 - 1e-8)).Any() ? double.PositiveInfinity : design.Sum();

    private static double Needed(int bar) => (1 + 0.1 * bar) * 2 / 10;

    [Objective]
    private static double Mass([Design(0.01, 5, Length = 20)] ReadOnlySpan<double> area)
    {
        double sum = 0;
        for (int i = 0; i < area.Length; i++)
        {
            sum += area[i];
        }

        return sum;
    }

    private static void Load(ReadOnlySpan<double> area, [Uncertain(0, 7)] double angle, [Uncertain(1, 2)] double force, [Constraint(AtMost = 10, Length = 20)] Span<double> stress)
    {
        for (int i = 0; i < area.Length; i++)
        {
            stress[i] = (1 + 0.1 * i) * force * Math.Cos(angle - 0.3 * i) / area[i];
        }
    }
}
