using System.Runtime.CompilerServices;

namespace MinMaxDsl.Intervals;

/// <summary>Arithmetic that rounds up; negate to round down.</summary>
/// <remarks>
/// Each operation finds its own rounding error, so an exact result stays exact and <c>Sqrt(1 - x * x)</c> is defined at 1.
/// </remarks>
internal static class Rounding
{
    /// <summary>A library function's error among the subnormal numbers: 4 ulp.</summary>
    public const double SubnormalLibraryError = 4 * double.Epsilon;

    // A library function's relative error: 4 to 8 ulp, by where a result lies between two powers of two.
    private const double LibraryError = 1.0 / (1L << 50);

    // Below this, a rounding error may itself be too small to represent.
    private const double UnderflowThreshold = 1e-290;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SumUp(double x, double y)
    {
        // The two-sum of Knuth (1969). Its error is NaN after an overflow.
        double sum = x + y;
        double roundedY = sum - x;
        double error = (x - (sum - roundedY)) + (y - roundedY);
        return error <= 0 ? sum : Next(sum);
    }

    /// <summary>Zero times infinity counts as zero, which is its limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ProductUp(double x, double y)
    {
        double product = x * y;
        if (!(Math.Abs(product) >= UnderflowThreshold))
        {
            return x == 0 || y == 0 ? 0 : NextKeepingSign(product);
        }

        return Math.FusedMultiplyAdd(x, y, -product) <= 0 ? product : Next(product);
    }

    /// <summary>For a positive divisor.</summary>
    public static double QuotientUp(double x, double y)
    {
        if (x == 0)
        {
            return 0;
        }

        double quotient = x / y;
        if (Math.Abs(x) < UnderflowThreshold || Math.Abs(quotient) < UnderflowThreshold)
        {
            return NextKeepingSign(quotient);
        }

        return Math.FusedMultiplyAdd(quotient, y, -x) >= 0 ? quotient : Next(quotient);
    }

    public static double RootUp(double x)
    {
        double root = Math.Sqrt(x);
        bool isUpperBound = x == 0 || (x >= UnderflowThreshold && Math.FusedMultiplyAdd(root, root, -x) >= 0);
        return isUpperBound ? root : Next(root);
    }

    public static double RootDown(double x)
    {
        double root = Math.Sqrt(x);
        bool isLowerBound = x == 0 || (x >= UnderflowThreshold && Math.FusedMultiplyAdd(root, root, -x) <= 0);
        return isLowerBound ? root : -Next(-root);
    }

    /// <summary>Above the exact value of a library function that returned this. A zero is taken to be exact.</summary>
    public static double Above(double result) => result switch
    {
        0 => 0,
        double.NegativeInfinity => -double.MaxValue * (1 - LibraryError),
        _ => result + Math.Max(Math.Abs(result) * LibraryError, SubnormalLibraryError),
    };

    public static double Below(double result) => -Above(-result);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Next(double x) => Math.BitIncrement(x);

    // A result that underflowed to -0 was negative, so zero is above it.
    private static double NextKeepingSign(double x) => x == 0 && double.IsNegative(x) ? 0 : Next(x);
}
