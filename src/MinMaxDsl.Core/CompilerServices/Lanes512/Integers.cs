using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using static MinMaxDsl.CompilerServices.MathConstants;

namespace MinMaxDsl.CompilerServices;

// C#'s int arithmetic. Where the scalar operation would throw, a lane gets an arbitrary number.
public static partial class Lanes512
{
    // C# takes the count of a shift modulo 32.
    private const long ShiftCountMask = 31;

    /// <summary>The low 32 bits of each lane, sign-extended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> Wrap(Vector512<long> x) => x << 32 >> 32;

    /// <summary><c>x * y</c> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> Multiply(Vector512<long> x, Vector512<long> y)
        => Wrap((x.As<long, int>() * y.As<long, int>()).As<int, long>());

    /// <summary><c>x / y</c> of each lane. A double's quotient is near enough that truncating it is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> Quotient(Vector512<long> x, Vector512<long> y) => Wrap(Truncated(ExactDoubles(x) / ExactDoubles(y)));

    /// <summary><c>x % y</c> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> Modulus(Vector512<long> x, Vector512<long> y) => Wrap(x - Multiply(Quotient(x, y), y));

    /// <summary><c>x &lt;&lt; count</c> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> ShiftLeft(Vector512<long> x, Vector512<long> count)
        => Multiply(x, Truncated(PowerOfTwo(count & Create(ShiftCountMask))));

    /// <summary><c>x &gt;&gt; count</c> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> ShiftRight(Vector512<long> x, Vector512<long> count)
        => Truncated(Floor(ExactDoubles(x) * PowerOfTwo(-(count & Create(ShiftCountMask)))));

    /// <summary><c>x &gt;&gt;&gt; count</c> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> ShiftRightUnsigned(Vector512<long> x, Vector512<long> count)
        => Wrap(ShiftRight(x & Create(0xFFFF_FFFFL), count));

    /// <summary>Whether each lane's index lies within its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> InRange(Vector512<long> index, Vector512<long> length)
        => LessThan<ulong>(index.As<long, ulong>(), length.As<long, ulong>()).As<ulong, double>();

    /// <summary>The least of the lanes' lengths, and at least 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Shortest(Vector512<long> lengths)
    {
        long min = int.MaxValue;
        for (var lane = 0; lane < Vector512<long>.Count; lane++)
        {
            min = Math.Min(min, lengths[lane]);
        }

        return (int)Math.Max(min, 0);
    }

    /// <summary><c>(double)x</c> of each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ToDouble(Vector512<long> x) => ExactDoubles(x);

    /// <summary><c>(int)x</c> of each lane, which saturates and turns NaN into 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<long> ToInt32(Vector512<double> x)
        => Truncated(MinNative(MaxNative(x, Create((double)int.MinValue)), Create((double)int.MaxValue)))
            & Vector512.Equals<double>(x, x).As<double, long>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> PowerOfTwo(Vector512<long> n) => ((n + Create(ExponentBias)) << FractionBits).As<long, double>();
}
