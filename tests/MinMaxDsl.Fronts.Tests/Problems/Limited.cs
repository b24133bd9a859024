namespace MinMaxDsl.Fronts.Tests.Problems;

/// <summary>Mass against stiffness, which is maximised, under a stress limit.</summary>
internal sealed partial class Beam
{
    public double Scale { get; init; } = 1;

    [Objective(Unit = "kg")]
    private double Mass([Design(0.02, 0.2, Unit = "m")] double width, [Design(0.02, 0.4, Unit = "m")] double depth)
        => Scale * Density * width * depth * Span;

    [Objective(Maximize = true)]
    private static double Stiffness(double width, double depth, [Uncertain(190e9, 210e9)] double modulus)
        => modulus * width * Math.Pow(depth, 3) / 108;

    [Constraint(AtMost = 250e6)]
    private static double Stress(double width, double depth, [Uncertain(5e3, 2e4)] double load) => 18 * load / (width * depth * depth);

    [Unit("kg/m^3")]
    private const double Density = 7850;

    [Unit("m")]
    private const double Span = 3;
}

/// <summary>A constraint that must hold on a disc of scenarios. The front is the quarter of the unit circle.</summary>
internal sealed partial class Arc
{
    [Objective(Maximize = true)]
    private static double X([Design(0, 2)] double x) => x;

    [Objective(Maximize = true)]
    private static double Y([Design(0, 2)] double y) => y;

    [Constraint(AtMost = 1)]
    private static double Reach(double x, double y, [Uncertain(-2, 2)] double u, [Uncertain(-2, 2)] double v) => (x * u) + (y * v);

    [Assume(AtMost = 1)]
    private static double Disc(double u, double v) => (u * u) + (v * v);
}

/// <summary>Two objectives on a line that an equality picks out.</summary>
internal sealed partial class Line
{
    [Objective]
    private static double X([Design(0, 1)] double x, [Uncertain(0, 0.1)] double u) => x + u;

    [Objective]
    private static double Y([Design(0, 1)] double y) => y;

    [Constraint(AtLeast = 0.8, AtMost = 0.8)]
    private static double Sum(double x, double y) => x + y;
}

/// <summary>Yes/no choices with a worst loss of one item's value.</summary>
internal sealed partial class Basket(int size)
{
    private int Size => size;

    public static int Price(int i) => 3 + (i * 7 % 11);

    public static int Worth(int i) => 2 + (i * 5 % 13);

    [Objective]
    private static double Cost([Design(LengthFrom = nameof(Size))] ReadOnlySpan<bool> take)
    {
        double cost = 0;
        for (int i = 0; i < take.Length; i++)
        {
            cost += take[i] ? Price(i) : 0;
        }

        return cost;
    }

    [Objective(Maximize = true)]
    private static double Value(ReadOnlySpan<bool> take, [Uncertain(0, 3)] int lost)
    {
        double value = 0;
        for (int i = 0; i < take.Length; i++)
        {
            value += take[i] && i != lost ? Worth(i) : 0;
        }

        return value;
    }
}

/// <summary>A count against an error of 1 / n + 0.01, which needs a different real value for each count.</summary>
internal sealed partial class Stages
{
    [Objective]
    private static double Count([Design(1, 12)] int n) => n;

    [Objective]
    private static double Error(int n, [Design(0, 2)] double gain, [Uncertain(-0.1, 0.1)] double drift)
        => (1.0 / n) + Math.Pow(gain - (0.1 * n) + drift, 2);
}

/// <summary>Any two functions of one design variable and one uncertain variable, both from 0 to 1, under an optional constraint.</summary>
internal sealed partial class Formulas(
    Func<double, double, double> first, Func<double, double, double> second, Func<double, double, double> limit = null)
{
    private long calls;

    public long Calls => calls;

    /// <summary>The front is (d, 1 - d²), with worst cases that move.</summary>
    public static Formulas Concave() => new((d, u) => d - ((u - d) * (u - d)), (d, u) => 1 - (d * d) - Math.Pow(u + d - 1, 2));

    [Objective]
    private double First([Design(0, 1)] double d, [Uncertain(0, 1)] double u) => Count(first(d, u));

    [Objective]
    private double Second(double d, double u) => Count(second(d, u));

    [Constraint]
    private double Limit(double d, double u) => Count(limit?.Invoke(d, u) ?? -1);

    private double Count(double value)
    {
        Interlocked.Increment(ref calls);
        return value;
    }
}

/// <summary>A cost with an integer, which is NaN in some scenario when x is below 0.1.</summary>
internal sealed partial class Patchy
{
#pragma warning disable MMX107 // The NaN is the point.
    [Objective]
    private static double Cost([Design(0, 1)] double x, [Design(0, 3)] int n, [Uncertain(0, 1)] double u)
        => Math.Sqrt(x - (0.1 * u)) + Math.Pow(n - (4 * u * u), 2);
#pragma warning restore MMX107
}
