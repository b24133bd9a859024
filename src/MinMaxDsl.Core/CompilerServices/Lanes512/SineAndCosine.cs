using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// Both reduce their argument by a multiple of pi held in three parts (Cody and Waite, 1980), which keeps full relative accuracy at the zeros.
// The test for huge angles comes first and returns early: the JIT then takes it to be unlikely, and spills less on the hot path.
public static unsafe partial class Lanes512
{
    /// <summary>Beyond this, the multiple of pi is not found closely enough for the polynomials' intervals.</summary>
    private const double LargestAngle = 1e12;

    /// <summary><see cref="double.Sin(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Sin(Vector512<double> x)
    {
        if (Vector512.GreaterThanAny(Vector512.Abs(x), Vector512.Create(LargestAngle)))
        {
            return InRegister(SinOfAnyAngle(x));
        }

        return HasFastPath ? SinOfModestAngle(x) : EachLane(x, &Math.Sin);
    }

    /// <summary><see cref="double.Cos(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Cos(Vector512<double> x)
    {
        var size = Vector512.Abs(x);
        if (Vector512.GreaterThanAny(size, Vector512.Create(LargestAngle)))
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
    private static Vector512<double> IsHugeAngle(Vector512<double> x) => Vector512.GreaterThan<double>(Vector512.Abs(x), Vector512.Create(LargestAngle));

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> SinOfAnyAngle(Vector512<double> x) =>
        HasFastPath ? Patched(SinOfModestAngle(x), IsHugeAngle(x), x, &Math.Sin) : EachLane(x, &Math.Sin);

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<double> CosOfAnyAngle(Vector512<double> size) =>
        HasFastPath ? Patched(CosOfModestAngle(size), IsHugeAngle(size), size, &Math.Cos) : EachLane(size, &Math.Cos);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SinOfModestAngle(Vector512<double> x)
    {
        var shifted = Vector512.FusedMultiplyAdd(x, Vector512.Create(1 / Math.PI), Vector512.Create(Shifter));
        return SineOfRest(x, shifted - Vector512.Create(Shifter), (shifted.As<double, long>() << 63).As<long, double>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> CosOfModestAngle(Vector512<double> size)
    {
        // cos x = (-1)^(k + 1) sin(x - (k + 1/2) pi) with k = floor(x / pi). This shifter leaves k + 1 above
        // twelve bits of fraction, which are then set to a half. Keeping x positive makes the function exactly even.
        const double FixedPointShifter = (Shifter / 4096) + 1;
        var shifted = Vector512.FusedMultiplyAdd(size, Vector512.Create(1 / Math.PI), Vector512.Create(FixedPointShifter)).As<double, long>();
        var n = ((shifted & Vector512.Create(-4096L)) | Vector512.Create(2048L)).As<long, double>() - Vector512.Create(FixedPointShifter);
        return SineOfRest(size, n, (shifted << 51).As<long, double>());
    }

    /// <summary>sin(x - n pi), negated where <paramref name="sign"/> has its sign bit, for n within a half of x / pi.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SineOfRest(Vector512<double> x, Vector512<double> n, Vector512<double> sign)
    {
        var r = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi1), x);
        r = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi2), r);
        r = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi3), r);

        // sin r = r + r^3 p(r^2) for |r| <= pi/2, by Remez exchange on the relative error.
        var s = r * r;
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(2.7215089190452997e-15), s, Vector512.Create(-7.643027448782536e-13));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(1.6058941293156807e-10));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(-2.5052106909716534e-08));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(2.7557319211620232e-06));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(-0.00019841269841212717));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(0.008333333333333207));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(-0.16666666666666666));

        // Rounding must not carry a peak past 1, where Asin or Sqrt(1 - s * s) would give NaN.
        var size = Vector512.Abs(r);
        return Vector512.MinNative(Vector512<double>.One, Vector512.FusedMultiplyAdd(size * s, p, size)) ^ ((sign ^ r) & Vector512.Create(-0.0));
    }
}
