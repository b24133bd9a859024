using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

public static unsafe partial class Lanes512
{
    /// <summary>Beyond this, the sums in <see cref="ReducedArctangent"/> come near overflow.</summary>
    private const double MaxCoordinateSum = 1e307;

    /// <summary><see cref="double.Asin(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Asin(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Asin);
        }

        var angle = ReducedArcsine(Abs(x), out var outer);
        return ConditionalSelect(outer, PlusHalfTurns(Create(0.5), angle * -2.0), angle) ^ (x & Create(SignBit));
    }

    /// <summary><see cref="double.Acos(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Acos(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Acos);
        }

        var angle = ReducedArcsine(Abs(x), out var outer) ^ (x & Create(SignBit));
        var outerHalfTurns = LessThan<double>(x, Vector512<double>.Zero) & Vector512<double>.One;
        var halfTurns = ConditionalSelect(outer, outerHalfTurns, Create(0.5));
        return PlusHalfTurns(halfTurns, ConditionalSelect(outer, angle + angle, -angle));
    }

    /// <summary><see cref="double.Atan(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Atan(Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(x, &Math.Atan);
        }

        var angle = ReducedArctangent(Abs(x), Vector512<double>.One, out var halfTurns);
        return PlusHalfTurns(halfTurns, angle) ^ (x & Create(SignBit));
    }

    /// <summary><see cref="double.Atan2(double, double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Atan2(Vector512<double> y, Vector512<double> x)
    {
        if (!HasFastPath)
        {
            return EachLane(y, x, &Math.Atan2);
        }

        var rise = Abs(y);
        var run = Abs(x);
        var angle = ReducedArctangent(rise, run, out var halfTurns);
        halfTurns = ConditionalSelect(IsNegative(x), Vector512<double>.One - halfTurns, halfTurns);
        var result = PlusHalfTurns(halfTurns, angle ^ (x & Create(SignBit))) ^ (y & Create(SignBit));
        return Patched(result, GreaterThan<double>(rise + run, Create(MaxCoordinateSum)), y, x, &Math.Atan2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> PlusHalfTurns(Vector512<double> halfTurns, Vector512<double> angle)
        => FusedMultiplyAdd(halfTurns, Create(Pi1), FusedMultiplyAdd(halfTurns, Create(Pi2), angle));

    /// <summary>
    /// asin x up to 1/2. Above that, in the lanes of <paramref name="outer"/>, asin sqrt((1 - x) / 2), which is half of acos x.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ReducedArcsine(Vector512<double> x, out Vector512<double> outer)
    {
        outer = GreaterThan<double>(x, Create(0.5));
        var s = ConditionalSelect(outer, FusedMultiplyAdd(x, Create(-0.5), Create(0.5)), x * x);
        var r = ConditionalSelect(outer, SquareRoot(s), x);

        // asin r = r + r^3 p(r^2) for r <= 1/2, by Remez exchange on the relative error.
        var s2 = s * s;
        var p = FusedMultiplyAdd(Create(0.03191430232012437), s, Create(-0.016227148131142174));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.019530063988082505), s, Create(0.006527335611100568)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.012169355271395102), s, Create(0.013885214279907165)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.017359706832876114), s, Create(0.022371757918672706)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.030381959142208953), s, Create(0.04464285682820823)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.0750000000033715), s, Create(0.16666666666665408)));
        return FusedMultiplyAdd(r * s, p, r);
    }

    /// <summary>
    /// The angle of a point in the first quadrant, measured from the nearer axis or the diagonal, which lies at
    /// <paramref name="halfTurns"/> times pi.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ReducedArctangent(Vector512<double> rise, Vector512<double> run, out Vector512<double> halfTurns)
    {
        // Between slopes 1/2 and 2 the difference is exact. The least divisor gives the origin an angle of zero.
        var flat = LessThanOrEqual<double>(rise + rise, run);
        var steep = GreaterThan<double>(rise, run + run);
        halfTurns = ConditionalSelect(steep, Create(0.5), AndNot(Create(0.25), flat));
        var r = (AndNot(rise, steep) - AndNot(run, flat))
            / MaxNative(Create(double.Epsilon), AndNot(rise, flat) + AndNot(run, steep));

        // atan r = r + r^3 p(r^2) for |r| <= 1/2, by Remez exchange on the relative error.
        var s = r * r;
        var s2 = s * s;
        var p = Create(-0.0083697009341799);
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.023661829198309767), s, Create(-0.03712394002176672)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.04589684670137987), s, Create(-0.05230084058259106)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.058778220194311864), s, Create(-0.06666225725243557)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.07692277696628631), s, Create(-0.09090907708155407)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.11111111070124707), s, Create(-0.14285714284999507)));
        p = FusedMultiplyAdd(p, s2, FusedMultiplyAdd(Create(0.19999999999993773), s, Create(-0.33333333333333315)));
        return FusedMultiplyAdd(r * s, p, r);
    }
}
