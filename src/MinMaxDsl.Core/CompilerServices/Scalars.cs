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
            Fault();
        }
    }

    /// <summary>Data as the one span type that generated code passes around. It never writes to data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> View<T>(scoped ReadOnlySpan<T> data) => MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(data), data.Length);

    /// <summary>A two-dimensional table, row after row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Flatten<T>(T[,]? table)
        => table is null ? default : MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(table)), table.Length);

    /// <summary>An element that is read ahead of its index check, or zero where that check will fail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T At<T>(Span<T> data, int index)
        where T : struct
        => (uint)index < (uint)data.Length ? data[index] : default;

    [DoesNotReturn]
    private static void Fault() => throw new LaneFaultException();
}
