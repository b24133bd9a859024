namespace MinMaxDsl.Analyzers.Units;

/// <summary>Tells the literals that are bare numbers, such as 2, 1/3, 4 pi or 3600, from those such as 9.81 or 7850.</summary>
/// <remarks>The latter are more likely quantities whose unit is not given.</remarks>
internal static class PureNumbers
{
    // Empirical limits on the integers and fractions that formulas contain.
    private const int MaxInteger = 100;
    private const int MaxNumerator = 12;
    private const int MaxDenominator = 12;

    private static readonly double[] ConversionFactors =
        [180, 360, 384, 3600, 86400, 8760, 365, 365.25, 1440, 25.4, 2.54, 0.0254, 0.3048, 3.6, 3.6e6, 5280];

    public static bool Contains(double magnitude)
    {
        if (magnitude is not (> 0 and <= double.MaxValue))
        {
            return false;
        }

        bool isPowerOfTen = IsWhole(Math.Log10(magnitude));
        return isPowerOfTen || IsSimpleUpToPi(magnitude) || IsSimpleUpToPi(1 / magnitude) || IsSimpleUpToPi(magnitude * magnitude);
    }

    public static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) < Unit.Tolerance;

    private static bool IsSimpleUpToPi(double x)
        => IsSimple(x) || IsSimple(x / Math.PI) || IsSimple(x * Math.PI) || IsSimple(x / (Math.PI * Math.PI));

    private static bool IsSimple(double x) => IsSmallInteger(x) || IsConversionFactor(x) || IsSmallFraction(x);

    private static bool IsSmallInteger(double x) => x is >= 1 and <= MaxInteger && IsWhole(x);

    private static bool IsConversionFactor(double x)
        => Array.Exists(ConversionFactors, factor => Math.Abs((x / factor) - 1) < Unit.Tolerance);

    private static bool IsSmallFraction(double x)
    {
        for (int denominator = 2; denominator <= MaxDenominator; denominator++)
        {
            double numerator = x * denominator;
            if (IsWhole(numerator) && Math.Round(numerator) is >= 1 and <= MaxNumerator)
            {
                return true;
            }
        }

        return false;
    }
}
