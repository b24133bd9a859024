using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>Just under 2^52, beyond which a rounded quotient may be off by more than one.</summary>
    private const double MaxExactQuotient = 4e15;

    /// <summary>C#'s <c>x % y</c> of each lane, bit for bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Remainder(Vector512<double> x, Vector512<double> y)
    {
        if (!HasFastPath)
        {
            return EachLane(x, y, &ScalarRemainder);
        }

        // The rounded quotient is right or one too large, and either way the fused step is exact.
        var dividend = Abs(x);
        var divisor = Abs(y);
        var quotient = Floor(dividend / divisor);
        var rest = FusedMultiplyAdd(-quotient, divisor, dividend);
        rest += LessThan<double>(rest, Vector512<double>.Zero) & divisor;
        var result = ConditionalSelect(LessThan<double>(dividend, divisor), x, rest | (x & Create(SignBit)));
        var inexact = GreaterThan<double>(quotient, Create(MaxExactQuotient)) & GreaterThan<double>(divisor, Vector512<double>.Zero);
        return Patched(result, inexact, x, y, &ScalarRemainder);
    }

    /// <summary><see cref="double.Ieee754Remainder"/> of each lane, bit for bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Ieee754Remainder(Vector512<double> x, Vector512<double> y)
    {
        var rest = Remainder(x, y);
        var other = rest - CopySign(y, x);

        // .NET breaks a tie by the rounded quotient, even where that is too large to have a fraction.
        var quotient = Abs(x / y);
        var tieGoesUp = Vector512.Equals<double>(Abs(other), Abs(rest)) & GreaterThan<double>(Round(quotient), quotient);
        return ConditionalSelect(LessThan<double>(Abs(other), Abs(rest)) | tieGoesUp, other, rest);
    }

    private static double ScalarRemainder(double x, double y) => x % y;
}
