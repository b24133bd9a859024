using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>What generated code does to values that are the same in all lanes.</summary>
public static class Scalars
{
    /// <summary>Leaves vector code unless a condition holds, where the user's method would throw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(bool condition)
    {
        if (!condition)
        {
            ThrowFault();
        }
    }

    /// <summary>Data as the one span type that generated code passes around. It never writes to data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> View<T>(scoped ReadOnlySpan<T> data)
        => MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(data), data.Length);

    /// <summary>A two-dimensional table, row after row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Flatten<T>(T[,]? table)
        => table is null
            ? default
            : MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(table)), table.Length);

    /// <summary>An element that may be read ahead of its index check, or the default where that check will fail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(scoped Span<T> data, int index) => (uint)index < (uint)data.Length ? data[index] : default!;

    /// <summary>Whether an index lies within a length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool InRange(int index, int length) => (uint)index < (uint)length;

    /// <summary><c>x / y</c>, or an arbitrary number where that would throw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Quotient(int x, int y) => y is 0 or -1 ? -x : x / y;

    /// <summary><c>x % y</c>, or an arbitrary number where that would throw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Modulus(int x, int y) => y is 0 or -1 ? 0 : x % y;

    /// <summary>The product of derivatives, which is zero if either is, even if the other is infinite or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Chain(double tangent, double partial) => tangent == 0 || partial == 0 ? 0 : tangent * partial;

    /// <summary>A constant that the C# compiler does not take for one, and so neither folds nor refuses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Opaque<T>(T constant) => constant;

    /// <summary>The same value in each lane.</summary>
    public static EachLane<T> Repeat<T>(T value)
    {
        EachLane<T> lanes = default;
        foreach (ref var lane in lanes)
        {
            lane = value;
        }

        return lanes;
    }

    [DoesNotReturn]
    private static void ThrowFault() => throw new LaneFaultException();
}
