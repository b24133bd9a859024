namespace MinMaxDsl.CompilerServices;

/// <summary>Constants of the vector math. Those in several parts add up to the true value, computed to 60 digits.</summary>
internal static class MathConstants
{
    /// <summary>1.5 * 2^52. Adding it rounds to an integer, which appears in the low bits of the sum.</summary>
    public const double Shifter = 6755399441055744;

    /// <summary>Like <see cref="Shifter"/>, but rounds to sixteenths.</summary>
    public const double SixteenthsShifter = Shifter / 16;

    // The format of a double.
    public const double SignBit = -0.0;
    public const int FractionBits = 52;
    public const long ExponentBias = 1023;
    public const double TwoTo52 = 1L << FractionBits;

    /// <summary>Any number below this may be scaled by <see cref="TwoTo52"/>, which makes a subnormal one normal.</summary>
    public const double NearSubnormal = 1e-300;

    /// <summary>Beyond this, a square or a sum of two comes near overflow.</summary>
    public const double MaxSquarable = 1e150;

    // The second part is rounded down, so that all are positive and subtracting none of pi leaves -0 as it is.
    public const double Pi1 = Math.PI;
    public const double Pi2 = 1.224646799147353e-16;
    public const double Pi3 = 2.165713347843828e-32;

    public const double Ln2 = 0.6931471805599453;
    public const double Ln10 = 2.302585092994046;
    public const double Log2E = 1.4426950408889634;
    public const double Log2Of10 = 3.321928094887362;
    public const double Log10E = 0.4342944819032518;
    public const double Log10ELow = 1.098319650216765e-17;

    // The high parts are multiples of 2^-38, so their products with an exponent in sixteenths are exact.
    public const double Ln2High = 0.6931471805582987;
    public const double Ln2Low = 1.6465949582897082e-12;
    public const double Log10Of2High = 0.30102999566224753;
    public const double Log10Of2Low = 1.7336659603752853e-12;
}
