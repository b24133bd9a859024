using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>C#'s <c>x % y</c> of each lane, bit for bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Remainder(Vector512<double> x, Vector512<double> y)
    {
        if (!HasFastPath)
        {
            return EachLane(x, y, &ScalarRemainder);
        }

        // The rounded quotient is right or one too large, and either way the fused step is exact.
        var dividend = Vector512.Abs(x);
        var divisor = Vector512.Abs(y);
        var quotient = Vector512.Floor(dividend / divisor);
        var rest = Vector512.FusedMultiplyAdd(-quotient, divisor, dividend);
        rest += Vector512.LessThan<double>(rest, Vector512<double>.Zero) & divisor;
        var result = Vector512.ConditionalSelect(Vector512.LessThan<double>(dividend, divisor), x, rest | (x & Vector512.Create(-0.0)));
        var inexact = Vector512.GreaterThan<double>(quotient, Vector512.Create(4e15)) & Vector512.GreaterThan<double>(divisor, Vector512<double>.Zero);
        return Patched(result, inexact, x, y, &ScalarRemainder);
    }

    /// <summary><see cref="double.Ieee754Remainder"/> of each lane, bit for bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Ieee754Remainder(Vector512<double> x, Vector512<double> y)
    {
        var rest = Remainder(x, y);
        var other = rest - Vector512.CopySign(y, x);

        // .NET breaks a tie by the rounded quotient, even where that is too large to have a fraction.
        var quotient = Vector512.Abs(x / y);
        var tieGoesUp = Vector512.Equals<double>(Vector512.Abs(other), Vector512.Abs(rest)) & Vector512.GreaterThan<double>(Vector512.Round(quotient), quotient);
        return Vector512.ConditionalSelect(Vector512.LessThan<double>(Vector512.Abs(other), Vector512.Abs(rest)) | tieGoesUp, other, rest);
    }

    private static double ScalarRemainder(double x, double y) => x % y;
}
