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
        var both = (Vector.Floor(n) + Vector.Create(Shifter + 2046)).As<double, long>();
        var half = both >>> 1;
        return x * (half << 52).As<long, double>() * ((both - half) << 52).As<long, double>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SplitExponent(Vector<double> x, out Vector<double> exponent)
    {
        const long ThreeQuarters = 0x3FE8_0000_0000_0000;
        const long Fraction = (1L << 52) - 1;
        const double TwoTo52 = 1L << 52;

        var tiny = Vector.LessThan<double>(x, Vector.Create(1e-300));
        var bits = Vector.ConditionalSelect(tiny, x * TwoTo52, x).As<double, long>() + Vector.Create(1L << 51);
        exponent = ((bits >>> 52).As<long, double>() | Vector.Create(TwoTo52)) - Vector.Create(TwoTo52 + 1023) - (tiny & Vector.Create(52.0));
        exponent = Vector.ConditionalSelect(Vector.LessThan<double>(x, Vector.Create(double.PositiveInfinity)), exponent, x);
        exponent = Vector.ConditionalSelect(Vector.Equals<double>(x, Vector<double>.Zero), Vector.Create(double.NegativeInfinity), exponent);
        var mantissa = ((bits & Vector.Create(Fraction)) + Vector.Create(ThreeQuarters)).As<long, double>();
        return mantissa | Vector.LessThan<double>(x, Vector<double>.Zero) | Vector.IsNaN(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<double> PickOfSixteen(ReadOnlySpan<double> table, Vector<double> index)
    {
        // The tables are constant data of the assembly, which never moves.
        var first = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(table));
        var at = index.As<double, long>() & Vector.Create(15L);
        if (Avx2.IsSupported && Vector<double>.Count == 4)
        {
            return Avx2.GatherVector256(first, at.AsVector256(), sizeof(double)).AsVector();
        }

        return Vector<double>.Count == 2 ? Vector128.Create(first[at[0]], first[at[1]]).AsVector() : PickEach(first, at);
    }

    private static unsafe Vector<double> PickEach(double* table, Vector<long> at)
    {
        var picked = Vector<double>.Zero;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            picked = picked.WithElement(lane, table[at[lane]]);
        }

        return picked;
    }
}
