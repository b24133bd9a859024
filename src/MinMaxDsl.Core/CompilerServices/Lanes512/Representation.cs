using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// Functions of a double's representation. All match the scalar ones bit for bit.
public static unsafe partial class Lanes512
{
    /// <summary><see cref="double.BitIncrement(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> BitIncrement(Vector512<double> x)
    {
        // Adding zero turns -0 into 0. The comparison gives -1 where the bits must count down.
        var bits = (x + Vector512<double>.Zero).As<double, long>();
        var next = bits + (Vector512.LessThan<long>(bits, Vector512<long>.Zero) | Vector512<long>.One);
        return Vector512.ConditionalSelect(Vector512.LessThan<double>(x, Vector512.Create(double.PositiveInfinity)), next.As<long, double>(), x);
    }

    /// <summary><see cref="double.BitDecrement(double)"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> BitDecrement(Vector512<double> x) => -BitIncrement(-x);

    /// <summary><see cref="Math.Round(double, MidpointRounding)"/> of each lane, with ties going away from zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> RoundAwayFromZero(Vector512<double> x)
    {
        // A full half would carry the double just below 0.5 up to 1.
        const double AlmostHalf = 0.49999999999999994;
        return Vector512.Truncate(x + (Vector512.Create(AlmostHalf) | (x & Vector512.Create(-0.0))));
    }

    /// <summary><see cref="Math.ScaleB"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ScaleB(Vector512<double> x, Vector512<long> n)
    {
        var power = PowerOfTwo(n);
        var exponent = ExactDoubles(n);
        return Patched(x * power, Vector512.GreaterThan<double>(Vector512.Abs(exponent), Vector512.Create(1022.0)), x, exponent, &ScalarScaleB);
    }

    /// <summary><see cref="Math.ILogB"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<long> ILogB(Vector512<double> x)
    {
        const double TwoTo52 = 1L << 52;
        var size = Vector512.Abs(x);
        var tiny = Vector512.LessThan<double>(size, Vector512.Create(1e-300));
        var exponent = (Vector512.ConditionalSelect(tiny, size * TwoTo52, size).As<double, long>() >>> 52) - Vector512.Create(1023L) - (tiny.As<double, long>() & Vector512.Create(52L));
        exponent = Vector512.ConditionalSelect(Vector512.Equals<double>(x, Vector512<double>.Zero).As<double, long>(), Vector512.Create((long)int.MinValue), exponent);
        return Vector512.ConditionalSelect(Vector512.IsFinite(x).As<double, long>(), exponent, Vector512.Create((long)int.MaxValue));
    }

    /// <summary>Converts <see cref="int"/> lanes without the 64-bit conversion that AVX2 lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ExactDoubles(Vector512<long> n) => (n + Vector512.Create(Shifter).As<double, long>()).As<long, double>() - Vector512.Create(Shifter);

    private static double ScalarScaleB(double x, double n) => Math.ScaleB(x, (int)n);
}
