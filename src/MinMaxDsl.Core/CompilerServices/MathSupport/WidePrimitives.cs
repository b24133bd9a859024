using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MinMaxDsl.CompilerServices;

// The steps of the vector math that are single AVX-512 instructions. PortablePrimitives.cs gives the same results without them.
public static partial class Lanes512
{
    /// <summary>Whether the hardware has what the vector algorithms need. Without it, functions run lane by lane.</summary>
    private static bool HasFastPath => Avx512F.IsSupported;

    // The two vector classes name this differently.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SquareRoot(Vector512<double> x) => Vector512.Sqrt(x);

    /// <summary>x * 2^floor(n), rounded once, for x near 1 and |n| up to 2000.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> TimesPowerOfTwo(Vector512<double> x, Vector512<double> n) => Avx512F.Scale(x, n);

    /// <summary>Splits x into m * 2^exponent with m in [0.75, 1.5).</summary>
    /// <returns>m. It is NaN if x is negative or NaN, and 1 if x is zero or infinite, when the exponent is infinite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SplitExponent(Vector512<double> x, out Vector512<double> exponent)
    {
        const byte AroundOneAndNaNIfNegative = 0b1111;
        var mantissa = Avx512F.GetMantissa(x, AroundOneAndNaNIfNegative);
        exponent = Avx512F.GetExponent(x) - Avx512F.GetExponent(mantissa);
        return mantissa;
    }

    /// <summary>The entries of a table of sixteen that the low four bits of each lane select.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> PickOfSixteen(ReadOnlySpan<double> table, Vector512<double> index)
    {
        ref var first = ref MemoryMarshal.GetReference(table);
        return Avx512F.PermuteVar8x64x2(Vector512.LoadUnsafe(ref first), index.AsInt64(), Vector512.LoadUnsafe(ref first, 8));
    }

    /// <summary>The entries of a table of thirty-two that the low five bits of each lane select.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> PickOfThirtyTwo(ref double first, Vector512<long> index) => Vector512.ConditionalSelect(
        Vector512.LessThan(index, Vector512.Create(16L)).AsDouble(),
        Avx512F.PermuteVar8x64x2(Vector512.LoadUnsafe(ref first), index, Vector512.LoadUnsafe(ref first, 8)),
        Avx512F.PermuteVar8x64x2(Vector512.LoadUnsafe(ref first, 16), index, Vector512.LoadUnsafe(ref first, 24)));

    /// <summary>
    /// The 64-bit elements at offsets that are known to be in range. Plain loads beat the gather instructions on most processors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Pick(ref double first, Vector512<long> offsets)
    {
        Unsafe.SkipInit(out EachLane<long> at);
        offsets.StoreUnsafe(ref at[0]);
        return Vector512.Create(
            Unsafe.Add(ref first, (nint)at[0]),
            Unsafe.Add(ref first, (nint)at[1]),
            Unsafe.Add(ref first, (nint)at[2]),
            Unsafe.Add(ref first, (nint)at[3]),
            Unsafe.Add(ref first, (nint)at[4]),
            Unsafe.Add(ref first, (nint)at[5]),
            Unsafe.Add(ref first, (nint)at[6]),
            Unsafe.Add(ref first, (nint)at[7]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Pick(in Rows rows, nint index) => Vector512.Create(
        Unsafe.Add(ref rows.Row0, index),
        Unsafe.Add(ref rows.Row1, index),
        Unsafe.Add(ref rows.Row2, index),
        Unsafe.Add(ref rows.Row3, index),
        Unsafe.Add(ref rows.Row4, index),
        Unsafe.Add(ref rows.Row5, index),
        Unsafe.Add(ref rows.Row6, index),
        Unsafe.Add(ref rows.Row7, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Pick(in Rows rows, Vector512<long> offsets)
    {
        Unsafe.SkipInit(out EachLane<long> at);
        offsets.StoreUnsafe(ref at[0]);
        return Vector512.Create(
            Unsafe.Add(ref rows.Row0, (nint)at[0]),
            Unsafe.Add(ref rows.Row1, (nint)at[1]),
            Unsafe.Add(ref rows.Row2, (nint)at[2]),
            Unsafe.Add(ref rows.Row3, (nint)at[3]),
            Unsafe.Add(ref rows.Row4, (nint)at[4]),
            Unsafe.Add(ref rows.Row5, (nint)at[5]),
            Unsafe.Add(ref rows.Row6, (nint)at[6]),
            Unsafe.Add(ref rows.Row7, (nint)at[7]));
    }

    /// <summary>Truncates lanes that lie in the range of 32-bit integers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Truncated(Vector512<double> x) => Vector512.ConvertToInt64Native(x);
}
