using System.Runtime.CompilerServices;

namespace MinMaxDsl.Intervals;

/// <summary>Arithmetic that rounds up; negate to round down. Each finds its own rounding error, so an exact result stays exact and <c>Sqrt(1 - x * x)</c> is defined at 1.</summary>
internal static class Rounding
{
    // Below this, a rounding error may itself be too small to represent.
    private const double Tiny = 1e-290;

    // 4 to 8 ulp, by where a result lies between two powers of two.
    private const double LibraryError = 1.0 / (1L << 50);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SumUp(double x, double y)
    {
        // The two-sum of Knuth (1969). Its error is NaN after an overflow.
        double sum = x + y, part = sum - x;
        return (x - (sum - part)) + (y - part) <= 0 ? sum : Next(sum);
    }

    /// <summary>Zero times infinity counts as zero, which is its limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ProductUp(double x, double y)
    {
        double product = x * y;
        return !(Math.Abs(product) >= Tiny) ? x == 0 || y == 0 ? 0 : NextKeepingSign(product)
            : Math.FusedMultiplyAdd(x, y, -product) <= 0 ? product : Next(product);
    }

    /// <summary>For a positive divisor.</summary>
    public static double QuotientUp(double x, double y)
    {
        double quotient = x / y;
        return x == 0 ? 0
            : Math.Abs(x) < Tiny || Math.Abs(quotient) < Tiny ? NextKeepingSign(quotient)
            : Math.FusedMultiplyAdd(quotient, y, -x) >= 0 ? quotient : Next(quotient);
    }

    public static double RootUp(double x) => Math.Sqrt(x) is var root && (x == 0 || (x >= Tiny && Math.FusedMultiplyAdd(root, root, -x) >= 0)) ? root : Next(root);

    public static double RootDown(double x) => Math.Sqrt(x) is var root && (x == 0 || (x >= Tiny && Math.FusedMultiplyAdd(root, root, -x) <= 0)) ? root : -Next(-root);

    /// <summary>Above the exact value of a library function that returned this. A zero is taken to be exact.</summary>
    public static double Above(double result)
        => result == 0 ? 0 : result == double.NegativeInfinity ? -double.MaxValue * (1 - LibraryError) : result + Math.Max(Math.Abs(result) * LibraryError, 4 * double.Epsilon);

    public static double Below(double result) => -Above(-result);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Next(double x) => Math.BitIncrement(x);

    // A result that underflowed to -0 was negative, so zero is above it.
    private static double NextKeepingSign(double x) => x == 0 && double.IsNegative(x) ? 0 : Next(x);
}
