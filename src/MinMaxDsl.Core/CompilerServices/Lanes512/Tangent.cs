using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

        var size = Vector512.Abs(x);
        var shifted = Vector512.FusedMultiplyAdd(size, Vector512.Create(2 / Math.PI), Vector512.Create(Shifter));
        var n = shifted - Vector512.Create(Shifter);
        var exact = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi1 / 2), size);
        var second = n * (Pi2 / 2);
        var r = exact - second;
        var low = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi3 / 2), exact - r - second + Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi2 / 2), second));
        var result = TangentOfRest(r, low, HasBit(shifted, 1)) ^ (x & Vector512.Create(-0.0));
        return Patched(result, IsHugeAngle(x), x, &Math.Tan);
    }

    /// <summary>tan(r + low) for |r| up to pi/4, a right angle further on in the lanes of <paramref name="turned"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> TangentOfRest(Vector512<double> r, Vector512<double> low, Vector512<double> turned)
    {
        var sin = SmallSinCos(r, low, out var cos);
        return Vector512.ConditionalSelect(turned, -cos, sin) / Vector512.ConditionalSelect(turned, sin, cos);
    }

    /// <summary>The sine and cosine of r + low, for |r| up to pi/4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SmallSinCos(Vector512<double> r, Vector512<double> low, out Vector512<double> cos)
    {
        // sin r = r + r^3 p(r^2) and cos r = 1 + r^2 q(r^2), by Remez exchange on the relative error.
        var s = r * r;
        var s2 = s * s;
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(1.5895436213936618e-10), s, Vector512.Create(-2.50507344351971e-08));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(2.755731353877115e-06), s, Vector512.Create(-0.00019841269829359127)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.00833333333332184), s, Vector512.Create(-0.1666666666666663)));
        var q = Vector512.FusedMultiplyAdd(Vector512.Create(-1.1358423546627933e-11), s2, Vector512.FusedMultiplyAdd(Vector512.Create(2.087569870928936e-09), s, Vector512.Create(-2.7557314163984036e-07)));
        q = Vector512.FusedMultiplyAdd(q, s2, Vector512.FusedMultiplyAdd(Vector512.Create(2.4801587288800062e-05), s, Vector512.Create(-0.0013888888888872975)));
        q = Vector512.FusedMultiplyAdd(q, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.041666666666666595), s, Vector512.Create(-0.5)));
        cos = Vector512<double>.One + Vector512.FusedMultiplyAdd(s, q, -(r * low));
        return r + Vector512.FusedMultiplyAdd(r * s, p, low);
    }

    /// <summary>A mask of the lanes where the integer that a shifter left in the low bits has this bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> HasBit(Vector512<double> shifted, long bit) =>
        Vector512.Equals<long>(shifted.As<double, long>() & Vector512.Create(bit), Vector512.Create(bit)).As<long, double>();
}
