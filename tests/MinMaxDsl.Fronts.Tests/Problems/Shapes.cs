namespace MinMaxDsl.Fronts.Tests.Problems;

/// <summary>
/// DTLZ2 with three objectives, whose distance term has a worst case at a corner. The front is the sphere of radius 1.02.
/// </summary>
internal sealed partial class Octant
{
    public static double Radius(ReadOnlySpan<double> y, ReadOnlySpan<double> u)
        => 1 + Math.Pow(y[0] - 0.3 + u[0], 2) + Math.Pow(y[1] - 0.7 + u[1], 2);

    [Objective]
    private static double X(
        [Design(0, Math.PI / 2, Length = 2)] ReadOnlySpan<double> a,
        [Design(0, 1, Length = 2)] ReadOnlySpan<double> y,
        [Uncertain(-0.1, 0.1, Length = 2)] ReadOnlySpan<double> u)
        => Radius(y, u) * Math.Cos(a[0]) * Math.Cos(a[1]);

    [Objective]
    private static double Y(ReadOnlySpan<double> a, ReadOnlySpan<double> y, ReadOnlySpan<double> u)
        => Radius(y, u) * Math.Cos(a[0]) * Math.Sin(a[1]);

    [Objective]
    private static double Z(ReadOnlySpan<double> a, ReadOnlySpan<double> y, ReadOnlySpan<double> u) => Radius(y, u) * Math.Sin(a[0]);
}

/// <summary>Five objectives from one method. The front is the simplex of sum 1, at y = 0.4.</summary>
internal sealed partial class Shares
{
    [Objective]
    private static double Rest([Design(0, 1, Length = 4)] ReadOnlySpan<double> x, [Design(0, 1)] double y, [Uncertain(0, 1)] double u)
        => (x[0] * x[1] * x[2] * x[3]) + Waste(y, u);

    private static double Waste(double y, double u) => Math.Pow(y - 0.4, 2) - Math.Pow(u - y, 2);

    private static void Run(
        ReadOnlySpan<double> x,
        double y,
        double u,
        [Objective] out double a,
        [Objective] out double b,
        [Objective] out double c,
        [Objective] out double d)
    {
        double waste = Waste(y, u);
        a = 1 - x[0] + waste;
        b = (x[0] * (1 - x[1])) + waste;
        c = (x[0] * x[1] * (1 - x[2])) + waste;
        d = (x[0] * x[1] * x[2] * (1 - x[3])) + waste;
    }
}

/// <summary>ZDT4 with 21⁴ local fronts and an uncertain offset. The best is f2 = 1.1 - sqrt(f1).</summary>
internal sealed partial class Rugged
{
    [Objective]
    private static double First([Design(0, 1)] double x) => x;

    [Objective]
    private static double Second(double x, [Design(-4, 6, Length = 4)] ReadOnlySpan<double> y, [Uncertain(0, 1)] double u)
    {
        double g = 1;
        for (int i = 0; i < y.Length; i++)
        {
            g += (y[i] * y[i]) + 10 - (10 * Math.Cos(4 * Math.PI * y[i]));
        }

        return g - Math.Sqrt(x * g) + 0.1 - Math.Pow(u - x, 2);
    }
}

/// <summary>A peak a thousandth wide that moves with the design. The front is f2 = 2 - f1.</summary>
internal sealed partial class Needle
{
    [Objective]
    private static double First([Design(0, 1)] double x) => x;

    [Objective]
    private static double Second(double x, [Uncertain(0, 1)] double u)
        => 1 - x + Math.Max(0.3 * (1 - u), Math.Exp(-Math.Pow((u - 0.6 - (0.3 * x)) / 5e-4, 2)));
}

/// <summary>A line fitted to a parabola, against its slope. Worst cases tie at every design of the front.</summary>
internal sealed partial class Fit
{
    /// <summary>The least error at a slope from 0 to 1.</summary>
    public static double MinError(double slope) => (1 - slope + (slope * slope / 4)) / 2;

    [Objective]
    private static double Slope([Design(0, 2)] double slope) => slope;

    [Objective]
    private static double Error(double slope, [Design(-1, 1)] double level, [Uncertain(0, 1)] double t)
        => Math.Abs((t * t) - level - (slope * t));
}

/// <summary>A worst case on a kink that moves with the design. The front is f2 = (1 - f1)².</summary>
internal sealed partial class Ridge
{
    [Objective]
    private static double First([Design(0, 1)] double x, [Design(0, 1)] double y, [Uncertain(0, 1)] double u)
        => x + Math.Pow(y - 0.3, 2) - Math.Abs(u - y);

    [Objective]
    private static double Second(double x, double y, double u) => Math.Pow(1 - x, 2) + Math.Pow(y - 0.3, 2) - Math.Abs(u - x);
}
