using System.Runtime.CompilerServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>An array whose contents differ by lane: each element is a row of 64-bit lanes, and rows lie a fixed stride apart.</summary>
public readonly ref struct Column
{
    private readonly ref double _start;
    private readonly int _stride;

    internal Column(ref double start, int stride, int length)
    {
        _start = ref start;
        _stride = stride;
        Length = length;
    }

    internal int Length { get; }

    internal ref double Start => ref _start;

    internal int Stride => _stride;

    /// <summary>Some of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Column Rows(int first, int length)
    {
        Scalars.Check((ulong)(uint)first + (uint)length <= (uint)Length);
        return new Column(ref Unsafe.Add(ref _start, (nint)first * _stride), _stride, length);
    }

    /// <summary>Copies one lane of some rows, for a call that runs lane by lane.</summary>
    public Span<double> CopyLane(int lane, int first, int length, Workspace workspace)
    {
        var copy = workspace.Take(length);
        for (int i = 0; i < copy.Length; i++)
        {
            copy[i] = Unsafe.Add(ref Row(first + i), lane);
        }

        return copy;
    }

    // The check keeps memory safe even if a length member changes in the middle of a call.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref double Row(int index)
    {
        Scalars.Check((uint)index < (uint)Length);
        return ref Unsafe.Add(ref _start, (nint)index * _stride);
    }
}
