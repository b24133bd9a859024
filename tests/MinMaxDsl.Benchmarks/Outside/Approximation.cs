using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>What <see cref="Monomials"/> approximates.</summary>
internal enum Curve
{
    /// <summary>The first power that the polynomial lacks.</summary>
    NextPower,

    /// <summary>|t|.</summary>
    Magnitude,

    /// <summary>1 / (1 + 25 t²).</summary>
    Runge,
}

/// <summary>The best polynomial on [-1, 1], written in powers of t, which are badly conditioned.</summary>
internal sealed partial class Monomials(Curve curve, int degree, double bound)
{
    private int Terms => degree + 1;

    private double Lower => -bound;

    private double Upper => bound;

    [Objective]
    private double Error(
        [Design(LowerFrom = nameof(Lower), UpperFrom = nameof(Upper), LengthFrom = nameof(Terms))] ReadOnlySpan<double> coefficients,
        [Uncertain(-1, 1)] double t)
    {
        double target = curve switch
        {
            Curve.NextPower => Math.Pow(t, degree + 1),
            Curve.Magnitude => Math.Abs(t),
            _ => 1 / (1 + 25 * t * t),
        };
        return Math.Abs(Horner(coefficients, t) - target);
    }
}

/// <summary>The best rational function for exp(-t) on the positive axis, with the same degree above and below.</summary>
internal sealed partial class Decay(int degree)
{
    private int Degree => degree;

    private int Terms => degree + 1;

    [Objective]
    private static double Error(
        [Design(-2, 2, LengthFrom = nameof(Terms))] ReadOnlySpan<double> numerator,
        [Design(0, 2, LengthFrom = nameof(Degree))] ReadOnlySpan<double> denominator,
        [Uncertain(-9, 9)] double decade)
    {
        double t = Math.Pow(10, decade);
        return Math.Abs(Horner(numerator, t) / (1 + Horner(denominator, t) * t) - Math.Exp(-t));
    }
}

/// <summary>
/// The best polynomial of a total degree on the unit square, for (1 + x)^(1 + y) or else ln(x + y + 1) sin x, after Reemtsen (1991).
/// </summary>
internal sealed partial class Surface(int degree, bool isPower)
{
    private int Terms => (degree + 1) * (degree + 2) / 2;

    [Objective]
    private double Error(
        [Design(-10, 10, LengthFrom = nameof(Terms))] ReadOnlySpan<double> coefficients,
        [Uncertain(0, 1)] double x,
        [Uncertain(0, 1)] double y)
    {
        double polynomial = 0;
        int next = 0;
        for (int i = degree; i >= 0; i--)
        {
            double inY = 0;
            for (int j = degree - i; j >= 0; j--)
            {
                inY = inY * y + coefficients[next];
                next++;
            }

            polynomial = polynomial * x + inY;
        }

        double target = isPower ? Math.Pow(1 + x, 1 + y) : Math.Log(x + y + 1) * Math.Sin(x);
        return Math.Abs(polynomial - target);
    }
}
