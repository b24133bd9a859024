using System.Runtime.CompilerServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>An array whose contents differ by lane: each element is a row of 64-bit lanes, and rows lie a fixed stride apart.</summary>
public readonly ref struct Column
{
    private readonly ref double start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Column(ref double start, int stride, int length)
    {
        this.start = ref start;
        Stride = stride;
        Length = length;
    }

    internal int Length { get; }

    internal int Stride { get; }

    internal ref double Start => ref start;

    /// <summary>The same rows from a later lane on, for a kernel that keeps several vectors in flight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Column From(int lane) => new(ref Unsafe.Add(ref start, lane), Stride, Length);

    // Reads run ahead of their index checks, and in lanes that are masked off, so a wild index must be harmless.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref double Row(int index) => ref Unsafe.Add(ref start, (uint)index < (uint)Length ? (nint)index * Stride : 0);
}
