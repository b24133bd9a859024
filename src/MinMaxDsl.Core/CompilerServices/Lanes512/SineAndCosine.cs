using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// Both reduce their argument by a multiple of pi held in three parts (Cody and Waite, 1980), which keeps full relative accuracy at the zeros.
public static unsafe partial class Lanes512
{
    /// <summary>Beyond this, the multiple of pi is not found closely enough for the polynomials' intervals.</summary>
    private const double LargestAngle = 1e12;

    /// <summary><see cref="double.Sin(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Sin(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Sin);
        }

        var shifted = Vector512.FusedMultiplyAdd(x, Vector512.Create(1 / Math.PI), Vector512.Create(Shifter));
        var result = SineOfRest(x, shifted - Vector512.Create(Shifter), (shifted.As<double, long>() << 63).As<long, double>());
        if (Vector512.GreaterThanAny(Vector512.Abs(x), Vector512.Create(LargestAngle)))
        {
            result = Vector512.ConditionalSelect(IsHugeAngle(x), ChosenLanes(IsHugeAngle(x), x, &Math.Sin), result);
        }

        return result;
    }

    /// <summary><see cref="double.Cos(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Cos(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Cos);
        }

        // cos x = (-1)^n sin(|x| - (n - 1/2) pi).
        var size = Vector512.Abs(x);
        var shifted = Vector512.FusedMultiplyAdd(size + Vector512.Create(Math.PI / 2), Vector512.Create(1 / Math.PI), Vector512.Create(Shifter));
        var result = SineOfRest(size, shifted - Vector512.Create(Shifter) - Vector512.Create(0.5), (shifted.As<double, long>() << 63).As<long, double>());
        if (Vector512.GreaterThanAny(size, Vector512.Create(LargestAngle)))
        {
            result = Vector512.ConditionalSelect(IsHugeAngle(x), ChosenLanes(IsHugeAngle(x), x, &Math.Cos), result);
        }

        return result;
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

    /// <summary>sin(x - n pi), negated where <paramref name="sign"/> has its sign bit, for n within a half of x / pi.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SineOfRest(Vector512<double> x, Vector512<double> n, Vector512<double> sign)
    {
        var r = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi1), x);
        r = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi2), r);
        r = Vector512.FusedMultiplyAdd(n, Vector512.Create(-Pi3), r);

        // sin r = r + r^3 p(r^2) for |r| <= pi/2, by Remez exchange on the relative error.
        var s = r * r;
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(2.721551677537115e-15), s, Vector512.Create(-7.643031273542405e-13));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(1.6058941429555364e-10));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(-2.505210691217703e-08));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(2.755731921164363e-06));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(-0.00019841269841212828));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(0.008333333333333207));
        p = Vector512.FusedMultiplyAdd(p, s, Vector512.Create(-0.16666666666666666));

        // Rounding must not carry a peak past 1, where Asin or Sqrt(1 - s * s) would give NaN.
        var size = Vector512.Abs(r);
        return Vector512.MinNative(Vector512<double>.One, Vector512.FusedMultiplyAdd(size * s, p, size)) ^ (sign ^ (r & Vector512.Create(-0.0)));
    }
}
