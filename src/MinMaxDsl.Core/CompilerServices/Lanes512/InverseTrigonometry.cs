using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary><see cref="double.Asin(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Asin(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Asin);
        }

        var angle = ReducedArcsine(Vector512.Abs(x), out var outer);
        return Vector512.ConditionalSelect(outer, PlusHalfTurns(Vector512.Create(0.5), angle * -2.0), angle) ^ (x & Vector512.Create(-0.0));
    }

    /// <summary><see cref="double.Acos(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Acos(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Acos);
        }

        var angle = ReducedArcsine(Vector512.Abs(x), out var outer) ^ (x & Vector512.Create(-0.0));
        var halfTurns = Vector512.ConditionalSelect(outer, Vector512.LessThan<double>(x, Vector512<double>.Zero) & Vector512<double>.One, Vector512.Create(0.5));
        return PlusHalfTurns(halfTurns, Vector512.ConditionalSelect(outer, angle + angle, -angle));
    }

    /// <summary><see cref="double.Atan(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Atan(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Atan);
        }

        var angle = ReducedArctangent(Vector512.Abs(x), Vector512<double>.One, out var halfTurns);
        return PlusHalfTurns(halfTurns, angle) ^ (x & Vector512.Create(-0.0));
    }

    /// <summary><see cref="double.Atan2(double, double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Atan2(Vector512<double> y, Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(y, x, &Math.Atan2);
        }

        var rise = Vector512.Abs(y);
        var run = Vector512.Abs(x);
        var angle = ReducedArctangent(rise, run, out var halfTurns);
        halfTurns = Vector512.ConditionalSelect(Vector512.IsNegative(x), Vector512<double>.One - halfTurns, halfTurns);
        var result = PlusHalfTurns(halfTurns, angle ^ (x & Vector512.Create(-0.0))) ^ (y & Vector512.Create(-0.0));
        return Patched(result, Vector512.GreaterThan<double>(rise + run, Vector512.Create(1e307)), y, x, &Math.Atan2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> PlusHalfTurns(Vector512<double> halfTurns, Vector512<double> angle) =>
        Vector512.FusedMultiplyAdd(halfTurns, Vector512.Create(Pi1), Vector512.FusedMultiplyAdd(halfTurns, Vector512.Create(Pi2), angle));

    /// <summary>asin x up to 1/2. Above that, in the lanes of <paramref name="outer"/>, asin sqrt((1 - x) / 2), which is half of acos x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ReducedArcsine(Vector512<double> x, out Vector512<double> outer)
    {
        outer = Vector512.GreaterThan<double>(x, Vector512.Create(0.5));
        var s = Vector512.ConditionalSelect(outer, Vector512.FusedMultiplyAdd(x, Vector512.Create(-0.5), Vector512.Create(0.5)), x * x);
        var r = Vector512.ConditionalSelect(outer, SquareRoot(s), x);

        // asin r = r + r^3 p(r^2) for r <= 1/2, by Remez exchange on the relative error.
        var s2 = s * s;
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(0.03191430232012437), s, Vector512.Create(-0.016227148131142174));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.019530063988082505), s, Vector512.Create(0.006527335611100568)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.012169355271395102), s, Vector512.Create(0.013885214279907165)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.017359706832876114), s, Vector512.Create(0.022371757918672706)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.030381959142208953), s, Vector512.Create(0.04464285682820823)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.0750000000033715), s, Vector512.Create(0.16666666666665408)));
        return Vector512.FusedMultiplyAdd(r * s, p, r);
    }

    /// <summary>The angle of a point in the first quadrant, measured from the nearer axis or the diagonal, which lies at <paramref name="halfTurns"/> times pi.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ReducedArctangent(Vector512<double> rise, Vector512<double> run, out Vector512<double> halfTurns)
    {
        // Between slopes 1/2 and 2 the difference is exact. The least divisor gives the origin an angle of zero.
        var flat = Vector512.LessThanOrEqual<double>(rise + rise, run);
        var steep = Vector512.GreaterThan<double>(rise, run + run);
        halfTurns = Vector512.ConditionalSelect(steep, Vector512.Create(0.5), Vector512.AndNot(Vector512.Create(0.25), flat));
        var r = (Vector512.AndNot(rise, steep) - Vector512.AndNot(run, flat))
            / Vector512.MaxNative(Vector512.Create(double.Epsilon), Vector512.AndNot(rise, flat) + Vector512.AndNot(run, steep));

        // atan r = r + r^3 p(r^2) for |r| <= 1/2, by Remez exchange on the relative error.
        var s = r * r;
        var s2 = s * s;
        var p = Vector512.FusedMultiplyAdd(Vector512.Create(-0.0083697009341799), s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.023661829198309767), s, Vector512.Create(-0.03712394002176672)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.04589684670137987), s, Vector512.Create(-0.05230084058259106)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.058778220194311864), s, Vector512.Create(-0.06666225725243557)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.07692277696628631), s, Vector512.Create(-0.09090907708155407)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.11111111070124707), s, Vector512.Create(-0.14285714284999507)));
        p = Vector512.FusedMultiplyAdd(p, s2, Vector512.FusedMultiplyAdd(Vector512.Create(0.19999999999993773), s, Vector512.Create(-0.33333333333333315)));
        return Vector512.FusedMultiplyAdd(r * s, p, r);
    }
}
