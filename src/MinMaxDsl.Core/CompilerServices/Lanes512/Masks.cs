using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.CompilerServices;

/// <summary>What generated code does to the lanes of a <see cref="Vector512{T}"/>.</summary>
/// <remarks>A <see cref="bool"/> lane is a mask of all ones or all zeros, and an <see cref="int"/> lane is sign-extended to 64 bits.</remarks>
public static partial class Lanes512
{
    /// <summary>Whether any lane of a mask is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Vector512<double> mask) => mask.As<double, long>() != Vector512<long>.Zero;
}
