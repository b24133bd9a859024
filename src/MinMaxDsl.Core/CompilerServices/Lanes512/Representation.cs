using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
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
        var next = bits + (LessThan<long>(bits, Vector512<long>.Zero) | Vector512<long>.One);
        return ConditionalSelect(LessThan<double>(x, Create(double.PositiveInfinity)), next.As<long, double>(), x);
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
        return Truncate(x + (Create(AlmostHalf) | (x & Create(SignBit))));
    }

    /// <summary><see cref="Math.ScaleB"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ScaleB(Vector512<double> x, Vector512<long> n)
    {
        const double MaxNormalExponent = 1022;
        var power = PowerOfTwo(n);
        var exponent = ExactDoubles(n);
        return Patched(x * power, GreaterThan<double>(Abs(exponent), Create(MaxNormalExponent)), x, exponent, &ScalarScaleB);
    }

    /// <summary><see cref="Math.ILogB"/> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<long> ILogB(Vector512<double> x)
    {
        var size = Abs(x);
        var tiny = LessThan<double>(size, Create(NearSubnormal));
        var biased = ConditionalSelect(tiny, size * TwoTo52, size).As<double, long>() >>> FractionBits;
        var exponent = biased - Create(ExponentBias) - (tiny.As<double, long>() & Create((long)FractionBits));
        var isZero = Vector512.Equals<double>(x, Vector512<double>.Zero).As<double, long>();
        exponent = ConditionalSelect(isZero, Create((long)int.MinValue), exponent);
        return ConditionalSelect(IsFinite(x).As<double, long>(), exponent, Create((long)int.MaxValue));
    }

    /// <summary>Converts <see cref="int"/> lanes without the 64-bit conversion that AVX2 lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ExactDoubles(Vector512<long> n)
        => (n + Create(Shifter).As<double, long>()).As<long, double>() - Create(Shifter);

    private static double ScalarScaleB(double x, double n) => Math.ScaleB(x, (int)n);
}
