using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.CompilerServices;

// Reads that choose by lane among a few rows, or a table for each lane. Out of range, they give an arbitrary number.
public static partial class Lanes512
{
    /// <summary>Each lane's own choice among a few rows of a column. The count should be a constant.</summary>
    /// <remarks>Up to two rows a lane, blending whole rows by the bits of the index is quicker than a load for each lane, and its result is ready far sooner.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Among(Column column, int first, int count, Vector512<long> index)
    {
        if (count > 2 * Vector512<double>.Count)
        {
            return Load<double>(column, index + Vector512.Create((long)first));
        }

        if ((uint)first + (long)count > column.Length)
        {
            return Vector512<double>.Zero;
        }

        nint stride = column.Stride;
        ref double row = ref Unsafe.Add(ref column.Start, first * stride);
        var low = AmongFour(ref row, stride, count, index);
        if (count > 4)
        {
            low = ByBit(index, 4, low, AmongFour(ref Unsafe.Add(ref row, 4 * stride), stride, count - 4, index));
        }

        if (count <= 8)
        {
            return low;
        }

        var high = AmongFour(ref Unsafe.Add(ref row, 8 * stride), stride, count - 8, index);
        if (count > 12)
        {
            high = ByBit(index, 4, high, AmongFour(ref Unsafe.Add(ref row, 12 * stride), stride, count - 12, index));
        }

        return ByBit(index, 8, low, high);
    }

    /// <summary>Each lane's own element of a prepared table of at most sixteen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Among(Lookup table, Vector512<long> index)
        => HasFastPath ? PickOfSixteen(MemoryMarshal.CreateReadOnlySpan(ref table.Start, 16), index.As<long, double>()) : Pick(ref table.Start, Within(index, table.Length));

    /// <summary>The same element of each lane's own table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(in Rows rows, int index) => (uint)index < (uint)rows.Shortest ? Pick(rows, index) : Gather(rows, Vector512.Create((long)index));

    /// <summary>Each lane's own element of its own table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(in Rows rows, Vector512<long> index) => Pick(rows, index & InRange(index, Vector512.LoadUnsafe(in rows.Lengths[0])).As<double, long>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> AmongFour(ref double row, nint stride, int count, Vector512<long> index)
    {
        var low = Vector512.LoadUnsafe(ref row);
        if (count > 1)
        {
            low = ByBit(index, 1, low, Vector512.LoadUnsafe(ref row, (nuint)stride));
        }

        if (count <= 2)
        {
            return low;
        }

        var high = Vector512.LoadUnsafe(ref row, (nuint)(2 * stride));
        if (count > 3)
        {
            high = ByBit(index, 1, high, Vector512.LoadUnsafe(ref row, (nuint)(3 * stride)));
        }

        return ByBit(index, 2, low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ByBit(Vector512<long> index, long bit, Vector512<double> clear, Vector512<double> set)
        => Vector512.ConditionalSelect(Vector512.Equals<long>(index & Vector512.Create(bit), Vector512<long>.Zero), clear.As<double, long>(), set.As<double, long>()).As<long, double>();
}
