using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>A rational model of three parameters, fitted to fifteen measurements.</summary>
internal sealed partial class Bard
{
    private static readonly double[] Measured = [0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39];

    [Objective]
    private static double Error([Design(0.01, 10, Length = 3)] ReadOnlySpan<double> x, [Uncertain(1, 15)] int i)
        => Math.Abs(Measured[i - 1] - x[0] - i / ((16 - i) * x[1] + Math.Min(i, 16 - i) * x[2]));
}

/// <summary>Two linear models, of an exponential and of a cosine, whose squared errors add up at each of twenty points.</summary>
internal sealed partial class Davidon2
{
    [Objective]
    private static double Error([Design(-50, 50, Length = 4)] ReadOnlySpan<double> x, [Uncertain(1, 20)] int i)
        => Square(x[0] + x[1] * 0.2 * i - Math.Exp(0.2 * i)) + Square(x[2] + x[3] * Math.Sin(0.2 * i) - Math.Cos(0.2 * i));
}

/// <summary>The residuals of Jennrich and Sampson (1968), in the largest magnitude. They are huge over most of the box.</summary>
internal sealed partial class Jennrich
{
    [Objective]
    private static double Error([Design(-10, 10)] double a, [Design(-10, 10)] double b, [Uncertain(1, 10)] int i)
        => Math.Abs(2 + 2 * i - Math.Exp(i * a) - Math.Exp(i * b));
}

/// <summary>Two exponentials fitted to 1 / (1 + t) at 21 points.</summary>
internal sealed partial class Oet6
{
    [Objective]
    private static double Error([Design(-10, 10, Length = 4)] ReadOnlySpan<double> x, [Uncertain(0, 20)] int i)
    {
        double t = i / 20.0 - 0.5;
        return Math.Abs(x[0] * Math.Exp(x[2] * t) + x[1] * Math.Exp(x[3] * t) - 1 / (1 + t));
    }
}

/// <summary>A rational function of type (2, 2) fitted at 30 points. Its denominator vanishes for some designs.</summary>
internal sealed partial class Pbc1
{
    [Objective]
    private static double Error([Design(-100, 100, Length = 5)] ReadOnlySpan<double> x, [Uncertain(0, 29)] int i)
    {
        double t = 2.0 * i / 29 - 1;
        double target = Math.Sqrt(Square(8 * t - 1) + 1) * Math.Atan(8 * t) / (8 * t);
#pragma warning disable MMX108 // The poles are part of the problem.
        return Math.Abs((x[0] + t * (x[1] + t * x[2])) / (1 + t * (x[3] + t * x[4])) - target);
#pragma warning restore MMX108
    }
}

/// <summary>A recursive filter of two second-order sections, whose gain should be |1 - 2f| at 41 frequencies.</summary>
internal sealed partial class RecursiveFilter
{
    private static readonly double[] Frequencies =
        [.. Steps(0, 0.01, 6), .. Steps(0.07, 0.03, 14), 0.5, .. Steps(0.54, 0.03, 14), .. Steps(0.95, 0.01, 6)];

    [Objective]
    private static double Error([Design(-2, 2, Length = 9)] ReadOnlySpan<double> x, [Uncertain(0, 40)] int i)
    {
        double f = Frequencies[i];
        double zeros = Power(x[0], x[1], f) * Power(x[4], x[5], f);
        double poles = Power(x[2], x[3], f) * Power(x[6], x[7], f) + 1e-30;
        return Math.Abs(x[8] * Math.Sqrt(zeros / poles) - Math.Abs(1 - 2 * f));
    }

    // The squared size of 1 + a z + b z² on the unit circle.
    private static double Power(double a, double b, double f)
        => Square(a + (1 + b) * Math.Cos(Math.PI * f)) + Square((1 - b) * Math.Sin(Math.PI * f));

    private static IEnumerable<double> Steps(double from, double step, int count)
        => Enumerable.Range(0, count).Select(k => from + k * step);
}
