using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary><see cref="double.Tan(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Tan(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Tan);
        }

        // r + low = |x| - n pi/2, with the rounding errors of the second part of pi kept in low.
        var size = Abs(x);
        var shifted = FusedMultiplyAdd(size, Create(2 / Math.PI), Create(Shifter));
        var n = shifted - Create(Shifter);
        var exact = FusedMultiplyAdd(n, Create(-Pi1 / 2), size);
        var second = n * (Pi2 / 2);
        var r = exact - second;
        var low = FusedMultiplyAdd(n, Create(-Pi3 / 2), exact - r - second + FusedMultiplyAdd(n, Create(-Pi2 / 2), second));
        var result = TanOfReduced(r, low, HasBit(shifted, 1)) ^ (x & Create(SignBit));
        return Patched(result, IsHugeAngle(x), x, &Math.Tan);
    }

    /// <summary>tan(r + low) for |r| up to pi/4, a right angle further on in the lanes of <paramref name="turned"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> TanOfReduced(Vector512<double> r, Vector512<double> low, Vector512<double> turned)
    {
        var sin = SinCosOfReduced(r, low, out var cos);
        return ConditionalSelect(turned, -cos, sin) / ConditionalSelect(turned, sin, cos);
    }

    /// <summary>The sine and cosine of r + low, for |r| up to pi/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SinCosOfReduced(Vector512<double> r, Vector512<double> low, out Vector512<double> cos)
    {
        // sin r = r + r^3 p(r^2) and cos r = 1 + r^2 q(r^2), by Remez exchange on the relative error.
        var s = r * r;
        var s2 = s * s;
        var p = FusedMultiplyAdd(Create(1.5895436213936618e-10), s, Create(-2.50507344351971e-08));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(2.755731353877115e-06), s, Create(-0.00019841269829359127)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.00833333333332184), s, Create(-0.1666666666666663)));
        var q = Create(-1.1358423546627933e-11);
        q = FusedMultiplyAdd(q, s2, FusedMultiplyAdd(Create(2.087569870928936e-09), s, Create(-2.7557314163984036e-07)));
        q = FusedMultiplyAdd(q, s2, FusedMultiplyAdd(Create(2.4801587288800062e-05), s, Create(-0.0013888888888872975)));
        q = FusedMultiplyAdd(q, s2, FusedMultiplyAdd(Create(0.041666666666666595), s, Create(-0.5)));
        cos = Vector512<double>.One + FusedMultiplyAdd(s, q, -(r * low));
        return r + FusedMultiplyAdd(r * s, p, low);
    }

    /// <summary>A mask of the lanes where the integer that a shifter left in the low bits has this bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> HasBit(Vector512<double> shifted, long bit)
        => Vector512.Equals<long>(shifted.As<double, long>() & Create(bit), Create(bit)).As<long, double>();
}
