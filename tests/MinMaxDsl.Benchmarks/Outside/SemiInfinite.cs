using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>The polynomial of least integral that stays above tan t, or else above exp(t - 1), on [0, 1].</summary>
internal sealed partial class OneSidedFit(int terms, bool isTangent)
{
    private int Terms => terms;

    [Objective]
    private static double Area([Design(-1000, 1000, LengthFrom = nameof(Terms))] ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int k = 0; k < coefficients.Length; k++)
        {
            sum += coefficients[k] / (k + 1);
        }

        return sum;
    }

    [Constraint]
    private double Shortfall(ReadOnlySpan<double> coefficients, [Uncertain(0, 1)] double t)
        => (isTangent ? Math.Tan(t) : Math.Exp(t - 1)) - Horner(coefficients, t);
}

/// <summary>A parabola above 1 / (1 + t²), at a cost that is exponential in its coefficients and overflows in much of the box.</summary>
internal sealed partial class Watson5
{
    [Objective]
    private static double Cost([Design(-1000, 1000, Length = 3)] ReadOnlySpan<double> x)
        => Math.Exp(x[0]) + Math.Exp(x[1]) + Math.Exp(x[2]);

    [Constraint]
    private static double Shortfall(ReadOnlySpan<double> x, [Uncertain(0, 1)] double t) => 1 / (1 + t * t) - x[0] - x[1] * t - x[2] * t * t;
}

/// <summary>The quadratic of least integral that stays above exp(s² + t²) on the unit square.</summary>
internal sealed partial class Watson8
{
    [Objective]
    private static double Volume([Design(-1000, 1000, Length = 6)] ReadOnlySpan<double> x)
        => x[0] + x[1] / 2 + x[2] / 2 + x[3] / 3 + x[4] / 4 + x[5] / 3;

    [Constraint]
    private static double Shortfall(ReadOnlySpan<double> x, [Uncertain(0, 1)] double s, [Uncertain(0, 1)] double t)
        => Math.Exp(s * s + t * t) - (x[0] + x[1] * s + x[2] * t + x[3] * s * s + x[4] * s * t + x[5] * t * t);
}

/// <summary>The lowest point above a family of parabolas. No finite set of scenarios gives the true optimum.</summary>
internal sealed partial class MitsosH
{
    [Objective]
    private static double Height([Design(-1000, 1000)] double height) => height;

    [Constraint]
    private static double Shortfall([Design(0, 1)] double place, double height, [Uncertain(-1, 1)] double apex)
        => -Square(place - apex) - height;
}

/// <summary>Three narrow wells on the diagonal of a wide box, from which the design must keep its distance.</summary>
internal sealed partial class MitsosS
{
    [Objective]
    private static double Depth([Design(-1000, 1000)] double x, [Design(-1000, 1000)] double y)
        => -Well(x, y, 4, 0.1) - Well(x, y, 1, 0.2) - Well(x, y, 8, 0.2);

    [Constraint]
    private static double Intrusion(double x, double y, [Uncertain(-10, 10)] double t) => 0.1 * (0.1 - Square(x - t) - Square(y - t));

    private static double Well(double x, double y, double centre, double width) => 1 / (Square(x - centre) + Square(y - centre) + width);
}

/// <summary>A constraint whose worst case is the sum of x ln x - x, at u = ln x, so that both design variables are best at e.</summary>
internal sealed partial class Entropy
{
    [Objective]
    private static double Cost([Design(0.1, 10)] double x, [Design(0.1, 10)] double y) => -x - y;

    [Constraint]
    private static double Conjugate(double x, double y, [Uncertain(-10, 80)] double u, [Uncertain(-10, 80)] double v)
        => x * u - Math.Exp(u) + y * v - Math.Exp(v);
}

/// <summary>Design centring: one disc or two, with the largest sum of radii, between the upper half of an ellipse and its axis.</summary>
internal sealed partial class Centring(int discs)
{
    private int Discs => discs;

    private static double Roof(double x) => Math.Sqrt((1 - x * x) / 0.3);

    [Objective]
    private double Size([Design(0, 1, LengthFrom = nameof(Discs))] ReadOnlySpan<double> radius)
        => discs == 1 ? -radius[0] : -radius[0] - radius[1];

    // Four limits for each disc and three for the pair. With one disc, the last seven stay zero.
    private void Fit(
        [Design(-1, 1, LengthFrom = nameof(Discs))] ReadOnlySpan<double> x,
        [Design(0, 2, LengthFrom = nameof(Discs))] ReadOnlySpan<double> y,
        ReadOnlySpan<double> radius,
        [Uncertain(-1, 1)] double along,
        [Constraint(Length = 11)] Span<double> excess)
    {
        for (int k = 0; k < discs; k++)
        {
            excess[4 * k] = y[k] - Roof(x[k]);
            excess[4 * k + 1] = -y[k];
            excess[4 * k + 2] = Square(radius[k]) - Square(along - x[k]) - Square(Roof(along) - y[k]);
            excess[4 * k + 3] = radius[k] - y[k];
        }

        if (discs == 2)
        {
            excess[8] = Square(radius[0] + radius[1]) - Square(x[0] - x[1]) - Square(y[0] - y[1]);
            excess[9] = radius[1] - radius[0];
            excess[10] = radius[0] + radius[1] - 1.5;
        }
    }
}
