using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// Both reduce their argument by a multiple of pi held in three parts (Cody and Waite, 1980),
// which keeps full relative accuracy at the zeros.
// The test for huge angles comes first and returns early: the JIT then takes it to be unlikely, and spills less on the hot path.
public static unsafe partial class Lanes512
{
    /// <summary>Beyond this, the multiple of pi is not found closely enough for the polynomials' intervals.</summary>
    private const double MaxAngle = 1e12;

    /// <summary><see cref="double.Sin(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Sin(Vector512<double> x)
    {
        if (GreaterThanAny(Abs(x), Create(MaxAngle)))
        {
            return InRegister(SinOfAnyAngle(x));
        }

        return HasFastPath ? SinOfModestAngle(x) : EachLane(x, &Math.Sin);
    }

    /// <summary><see cref="double.Cos(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Cos(Vector512<double> x)
    {
        var size = Abs(x);
        if (GreaterThanAny(size, Create(MaxAngle)))
        {
            return InRegister(CosOfAnyAngle(size));
        }

        return HasFastPath ? CosOfModestAngle(size) : EachLane(x, &Math.Cos);
    }

    /// <summary><see cref="Sin"/> and <see cref="Cos"/> of each lane, with the same bits as those give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCos(Vector512<double> x, out Vector512<double> sin, out Vector512<double> cos)
    {
        sin = Sin(x);
        cos = Cos(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> IsHugeAngle(Vector512<double> x) => GreaterThan<double>(Abs(x), Create(MaxAngle));

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> SinOfAnyAngle(Vector512<double> x)
        => HasFastPath ? Patched(SinOfModestAngle(x), IsHugeAngle(x), x, &Math.Sin) : EachLane(x, &Math.Sin);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> CosOfAnyAngle(Vector512<double> size)
        => HasFastPath ? Patched(CosOfModestAngle(size), IsHugeAngle(size), size, &Math.Cos) : EachLane(size, &Math.Cos);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SinOfModestAngle(Vector512<double> x)
    {
        var shifted = FusedMultiplyAdd(x, Create(1 / Math.PI), Create(Shifter));
        return SinOfReduced(x, shifted - Create(Shifter), (shifted.As<double, long>() << 63).As<long, double>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> CosOfModestAngle(Vector512<double> size)
    {
        // cos x = (-1)^(k + 1) sin(x - (k + 1/2) pi) with k = floor(x / pi). This shifter leaves k + 1 above
        // twelve bits of fraction, which are then set to a half. Keeping x positive makes the function exactly even.
        const long FixedPointOne = 1 << 12;
        const double FixedPointShifter = (Shifter / FixedPointOne) + 1;
        var shifted = FusedMultiplyAdd(size, Create(1 / Math.PI), Create(FixedPointShifter)).As<double, long>();
        var n = ((shifted & Create(-FixedPointOne)) | Create(FixedPointOne / 2)).As<long, double>() - Create(FixedPointShifter);
        return SinOfReduced(size, n, (shifted << 51).As<long, double>());
    }

    /// <summary>sin(x - n pi), negated where <paramref name="sign"/> has its sign bit, for n within a half of x / pi.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SinOfReduced(Vector512<double> x, Vector512<double> n, Vector512<double> sign)
    {
        var r = FusedMultiplyAdd(n, Create(-Pi1), x);
        r = FusedMultiplyAdd(n, Create(-Pi2), r);
        r = FusedMultiplyAdd(n, Create(-Pi3), r);

        // sin r = r + r^3 p(r^2) for |r| <= pi/2, by Remez exchange on the relative error.
        var s = r * r;
        var p = FusedMultiplyAdd(Create(2.7215089190452997e-15), s, Create(-7.643027448782536e-13));
        p = FusedMultiplyAdd(p, s, Create(1.6058941293156807e-10));
        p = FusedMultiplyAdd(p, s, Create(-2.5052106909716534e-08));
        p = FusedMultiplyAdd(p, s, Create(2.7557319211620232e-06));
        p = FusedMultiplyAdd(p, s, Create(-0.00019841269841212717));
        p = FusedMultiplyAdd(p, s, Create(0.008333333333333207));
        p = FusedMultiplyAdd(p, s, Create(-0.16666666666666666));

        // Rounding must not carry a peak past 1, where Asin or Sqrt(1 - s * s) would give NaN.
        var size = Abs(r);
        return MinNative(Vector512<double>.One, FusedMultiplyAdd(size * s, p, size)) ^ ((sign ^ r) & Create(SignBit));
    }
}
