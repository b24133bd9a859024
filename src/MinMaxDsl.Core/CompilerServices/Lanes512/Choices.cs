using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;

namespace MinMaxDsl.CompilerServices;

// Reads that choose by lane among a few rows, or a table for each lane. Out of range, they give an arbitrary number.
public static partial class Lanes512
{
    /// <summary>Each lane's own choice among a few rows of a column. The count should be a constant.</summary>
    /// <remarks>
    /// Up to two rows a lane, blending whole rows by the bits of the index is quicker than a load for each lane, and its result is
    /// ready far sooner.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Among(Column column, int first, int count, Vector512<long> index)
    {
        if (count > 2 * Vector512<double>.Count)
        {
            return Load<double>(column, index + Create((long)first));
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
            low = SelectByBit(index, 4, low, AmongFour(ref Unsafe.Add(ref row, 4 * stride), stride, count - 4, index));
        }

        if (count <= 8)
        {
            return low;
        }

        var high = AmongFour(ref Unsafe.Add(ref row, 8 * stride), stride, count - 8, index);
        if (count > 12)
        {
            high = SelectByBit(index, 4, high, AmongFour(ref Unsafe.Add(ref row, 12 * stride), stride, count - 12, index));
        }

        return SelectByBit(index, 8, low, high);
    }

    /// <summary>Each lane's own element of a prepared table of at most sixteen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Among(Lookup table, Vector512<long> index)
        => HasFastPath
            ? PickOfSixteen(MemoryMarshal.CreateReadOnlySpan(ref table.Start, 16), index.As<long, double>())
            : Pick(ref table.Start, Within(index, table.Length));

    /// <summary>The same element of each lane's own table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(in Rows rows, int index)
        => (uint)index < (uint)rows.MinLength ? Pick(rows, index) : Gather(rows, Create((long)index));

    /// <summary>Each lane's own element of its own table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(in Rows rows, Vector512<long> index)
        => Pick(rows, index & InRange(index, LoadUnsafe(in rows.Lengths[0])).As<double, long>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> AmongFour(ref double row, nint stride, int count, Vector512<long> index)
    {
        var low = LoadUnsafe(ref row);
        if (count > 1)
        {
            low = SelectByBit(index, 1, low, LoadUnsafe(ref row, (nuint)stride));
        }

        if (count <= 2)
        {
            return low;
        }

        var high = LoadUnsafe(ref row, (nuint)(2 * stride));
        if (count > 3)
        {
            high = SelectByBit(index, 1, high, LoadUnsafe(ref row, (nuint)(3 * stride)));
        }

        return SelectByBit(index, 2, low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> SelectByBit(Vector512<long> index, long bit, Vector512<double> whenClear, Vector512<double> whenSet)
        => ConditionalSelect(
            Vector512.Equals<long>(index & Create(bit), Vector512<long>.Zero),
            whenClear.As<double, long>(),
            whenSet.As<double, long>()).As<long, double>();
}
