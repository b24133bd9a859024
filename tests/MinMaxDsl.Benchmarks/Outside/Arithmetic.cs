namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>Small formulas that many of the problems share.</summary>
internal static class Arithmetic
{
    public static double Square(double x) => x * x;

    /// <summary>The polynomial with these coefficients, in rising order, by Horner's rule.</summary>
    public static double Horner(ReadOnlySpan<double> coefficients, double t)
    {
        double sum = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            sum = sum * t + coefficients[k];
        }

        return sum;
    }

    /// <summary>The squared length of a vector, in units of a radius: at most 1 within the ball.</summary>
    public static double SquaredNorm(ReadOnlySpan<double> vector, double radius)
    {
        double sum = 0;
        for (int i = 0; i < vector.Length; i++)
        {
            sum += Square(vector[i] / radius);
        }

        return sum;
    }
}
