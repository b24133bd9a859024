using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Typed;

/// <summary>The best polynomial for the sine on [0, 2π], written in powers of t.</summary>
internal sealed partial class SinePolynomial(int degree)
{
    private int Terms => degree + 1;

    [Objective]
    private static double Error(
        [Design(-2, 2, LengthFrom = nameof(Terms))] ReadOnlySpan<double> coefficients,
        [Uncertain(0, 2 * Math.PI)] double t)
        => Math.Abs(Horner(coefficients, t) - Math.Sin(t));
}

/// <summary>The best sum of three exponentials for 1 / t on [1, 50].</summary>
internal sealed partial class ExponentialSum
{
    [Objective]
    private static double Error(
        [Design(0, 100, Length = 3)] ReadOnlySpan<double> amplitude,
        [Design(0, 100, Length = 3)] ReadOnlySpan<double> rate,
        [Uncertain(1, 50)] double t)
    {
        double sum = 0;
        for (int k = 0; k < amplitude.Length; k++)
        {
            sum += amplitude[k] * Math.Exp(-rate[k] * t);
        }

        return Math.Abs(sum - 1 / t);
    }
}

/// <summary>The best rational function of type (2, 2) for √t on [0, 1]. Its coefficients run from 0.0085 to 140.</summary>
internal sealed partial class RationalRoot
{
    // The root is the uncertain variable, which spreads out the worst cases that crowd towards t = 0.
    [Objective]
    private static double Error(
        [Design(-1000, 1000, Length = 3)] ReadOnlySpan<double> numerator,
        [Design(0, 1000, Length = 2)] ReadOnlySpan<double> denominator,
        [Uncertain(0, 1)] double root)
    {
        double t = root * root;
        return Math.Abs(Horner(numerator, t) / (1 + Horner(denominator, t) * t) - root);
    }
}
