using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// The twins of WidePrimitives.cs, which says what each one does.
public static partial class Lanes
{
    private static bool HasFastPath
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Fma.IsSupported || AdvSimd.Arm64.IsSupported;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SquareRoot(Vector<double> x) => Vector.SquareRoot(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> TimesPowerOfTwo(Vector<double> x, Vector<double> n)
    {
        // Two factors, as 2^n itself may be out of range. Their biased exponents add up to the low bits of this sum.
        var both = (Vector.Floor(n) + Vector.Create(Shifter + (2 * ExponentBias))).As<double, long>();
        var half = both >>> 1;
        return x * (half << FractionBits).As<long, double>() * ((both - half) << FractionBits).As<long, double>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SplitExponent(Vector<double> x, out Vector<double> exponent)
    {
        const long ThreeQuarters = 0x3FE8_0000_0000_0000;
        const long Fraction = (1L << FractionBits) - 1;

        // Adding half the range of the fraction carries mantissas from 1.5 on into the next exponent.
        var tiny = Vector.LessThan<double>(x, Vector.Create(NearSubnormal));
        var bits = Vector.ConditionalSelect(tiny, x * TwoTo52, x).As<double, long>() + Vector.Create(1L << (FractionBits - 1));
        exponent = ((bits >>> FractionBits).As<long, double>() | Vector.Create(TwoTo52))
            - Vector.Create(TwoTo52 + ExponentBias)
            - (tiny & Vector.Create((double)FractionBits));
        exponent = Vector.ConditionalSelect(Vector.LessThan<double>(x, Vector.Create(double.PositiveInfinity)), exponent, x);
        exponent = Vector.ConditionalSelect(
            Vector.Equals<double>(x, Vector<double>.Zero), Vector.Create(double.NegativeInfinity), exponent);
        var mantissa = ((bits & Vector.Create(Fraction)) + Vector.Create(ThreeQuarters)).As<long, double>();
        return mantissa | Vector.LessThan<double>(x, Vector<double>.Zero) | Vector.IsNaN(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> PickOfSixteen(ReadOnlySpan<double> table, Vector<double> index)
    {
        if (Avx2.IsSupported && Vector<double>.Count == 4)
        {
            // Permutes of 32-bit halves, since gathers are slow on many processors.
            ref var first = ref Unsafe.As<double, int>(ref MemoryMarshal.GetReference(table));
            var bits = index.AsVector256().AsInt64();
            var halves = Avx2.Shuffle((bits + bits).AsInt32(), 0b10_10_00_00) | Vector256.Create(1L << 32).AsInt32();
            var fours = (bits << 61).AsDouble();
            return Avx.BlendVariable(
                Avx.BlendVariable(
                    Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref first), halves).AsDouble(),
                    Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref first, 8), halves).AsDouble(),
                    fours),
                Avx.BlendVariable(
                    Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref first, 16), halves).AsDouble(),
                    Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref first, 24), halves).AsDouble(),
                    fours),
                (bits << 60).AsDouble()).AsVector();
        }

        var at = index.As<double, long>() & Vector.Create(15L);
        return Vector<double>.Count == 2 ? Vector128.Create(table[(int)at[0]], table[(int)at[1]]).AsVector() : PickEach(table, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> PickOfThirtyTwo(ref double first, Vector<long> index) => Pick(ref first, index & Vector.Create(31L));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Pick(ref double first, Vector<long> offsets)
    {
        Unsafe.SkipInit(out EachLane<long> at);
        offsets.StoreUnsafe(ref at[0]);
        if (Vector<double>.Count == 4)
        {
            return Vector256.Create(
                Unsafe.Add(ref first, (nint)at[0]),
                Unsafe.Add(ref first, (nint)at[1]),
                Unsafe.Add(ref first, (nint)at[2]),
                Unsafe.Add(ref first, (nint)at[3])).AsVector();
        }

        var picked = Vector<double>.Zero;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            picked = picked.WithElement(lane, Unsafe.Add(ref first, (nint)at[lane]));
        }

        return picked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Pick(in Rows rows, nint index) => Vector<double>.Count == 4
        ? Vector256.Create(
            Unsafe.Add(ref rows.Row0, index),
            Unsafe.Add(ref rows.Row1, index),
            Unsafe.Add(ref rows.Row2, index),
            Unsafe.Add(ref rows.Row3, index)).AsVector()
        : Pick(rows, Vector.Create((long)index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Pick(in Rows rows, Vector<long> offsets)
    {
        Unsafe.SkipInit(out EachLane<long> at);
        offsets.StoreUnsafe(ref at[0]);
        return Vector<double>.Count switch
        {
            2 => Vector128.Create(
                Unsafe.Add(ref rows.Row0, (nint)at[0]),
                Unsafe.Add(ref rows.Row1, (nint)at[1])).AsVector(),
            4 => Vector256.Create(
                Unsafe.Add(ref rows.Row0, (nint)at[0]),
                Unsafe.Add(ref rows.Row1, (nint)at[1]),
                Unsafe.Add(ref rows.Row2, (nint)at[2]),
                Unsafe.Add(ref rows.Row3, (nint)at[3])).AsVector(),
            _ => Vector512.Create(
                Unsafe.Add(ref rows.Row0, (nint)at[0]),
                Unsafe.Add(ref rows.Row1, (nint)at[1]),
                Unsafe.Add(ref rows.Row2, (nint)at[2]),
                Unsafe.Add(ref rows.Row3, (nint)at[3]),
                Unsafe.Add(ref rows.Row4, (nint)at[4]),
                Unsafe.Add(ref rows.Row5, (nint)at[5]),
                Unsafe.Add(ref rows.Row6, (nint)at[6]),
                Unsafe.Add(ref rows.Row7, (nint)at[7])).AsVector(),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Truncated(Vector<double> x)
        => (Vector.Truncate(x) + Vector.Create(Shifter)).As<double, long>() - Vector.Create(Shifter).As<double, long>();

    private static Vector<double> PickEach(ReadOnlySpan<double> table, Vector<long> at)
    {
        var picked = Vector<double>.Zero;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            picked = picked.WithElement(lane, table[(int)at[lane]]);
        }

        return picked;
    }
}
