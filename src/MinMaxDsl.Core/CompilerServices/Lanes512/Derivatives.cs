using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;

namespace MinMaxDsl.CompilerServices;

// In a gradient, each lane holds the derivative by one variable.
public static partial class Lanes512
{
    /// <summary>The derivatives of the variable at one place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Seed(in Sweep sweep, Vector512<long> place)
        => Vector512.Equals<long>(Vector512<long>.Indices + Create((long)sweep.Point), place).As<long, double>() & Vector512<double>.One;

    /// <summary>The product of derivatives, which is zero where either is, even if the other is infinite or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Chain(Vector512<double> tangent, Vector512<double> partial)
        => AndNot(
            tangent * partial,
            Vector512.Equals<double>(tangent, Vector512<double>.Zero) | Vector512.Equals<double>(partial, Vector512<double>.Zero));
}
