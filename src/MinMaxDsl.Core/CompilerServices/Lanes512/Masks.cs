using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;

namespace MinMaxDsl.CompilerServices;

// Throughout this class, inlined methods name few intermediate values. Each local counts towards the JIT's limit
// for the kernel that it is inlined into, and past that limit nothing more is inlined.

/// <summary>What generated code does to the lanes of a <see cref="Vector512{T}"/>.</summary>
/// <remarks>
/// A <see cref="bool"/> lane is a mask of all ones or all zeros, and an <see cref="int"/> lane is sign-extended to 64 bits.
/// </remarks>
public static partial class Lanes512
{
    /// <summary>Whether any lane of a mask is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Vector512<double> mask) => mask.As<double, long>() != Vector512<long>.Zero;

    /// <summary>Whether one lane of a mask is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSet(Vector512<double> mask, int lane) => mask.As<double, long>()[lane] != 0;

    /// <summary>The same truth in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Mask(bool truth) => Create(truth ? -1L : 0L).As<long, double>();

    /// <summary>The lanes that hold a point and not padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Occupied(in Sweep sweep)
        => LessThan<long>(Vector512<long>.Indices, Create((long)sweep.Remaining)).As<long, double>();

    /// <summary>Leaves vector code unless a condition holds in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(Vector512<double> condition) => Scalars.Check(!Any(~condition));

    /// <summary>Leaves vector code unless a condition holds in every active lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(Vector512<double> condition, Vector512<double> active) => Scalars.Check(!Any(AndNot(active, condition)));
}
