using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;

namespace MinMaxDsl.CompilerServices;

// Reads and writes. A read out of range gives an arbitrary number; generated code checks the lanes that count.
public static partial class Lanes512
{
    /// <summary>The current points' values at a place that the swept side is sure to have.</summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="place">The place.</param>
    /// <param name="vector">Which of the vectors in flight to read.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Input(in Sweep sweep, int place, int vector = 0)
        => LoadUnsafe(ref sweep.Input(place), (nuint)(vector * Vector512<double>.Count));

    /// <summary>Each lane's own element of a prepared table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(Lookup table, Vector512<long> index)
        => HasFastPath && table.Length <= Lookup.MaxPermutedLength
            ? PickOfThirtyTwo(ref table.Start, index)
            : Pick(ref table.Start, Within(index, table.Length));

    /// <summary>One row of a column. <typeparamref name="T"/> is <see cref="double"/> or <see cref="long"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Load<T>(Column column, int index) => LoadUnsafe(ref column.Row(index)).As<double, T>();

    /// <summary>Each lane's own element of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Load<T>(Column column, Vector512<long> index)
        => Pick(
            ref column.Row(0),
            (Within(index, column.Length).As<long, int>() * Create(column.Stride)).As<int, long>() + Vector512<long>.Indices)
            .As<double, T>();

    /// <summary>Each lane's own element of a table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Gather(Span<double> table, Vector512<long> index)
        => table.IsEmpty ? Vector512<double>.Zero : Pick(ref MemoryMarshal.GetReference(table), Within(index, table.Length));

    /// <summary>Each lane's own element of a table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<long> Gather(Span<int> table, Vector512<long> index)
    {
        EachLane<int> picked = default;
        for (var lane = 0; lane < Vector512<long>.Count; lane++)
        {
            picked[lane] = Scalars.At(table, (int)index[lane]);
        }

        return Pack(picked);
    }

    /// <summary>Replaces one row of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(Column column, int index, Vector512<T> value) => value.As<T, double>().StoreUnsafe(ref column.Row(index));

    /// <summary>Replaces the active lanes of one row of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(Column column, int index, Vector512<T> value, Vector512<double> active)
        => Store(column, index, ConditionalSelect(active, value.As<T, double>(), Load<double>(column, index)));

    /// <summary>Replaces each active lane's own element of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Store<T>(Column column, Vector512<long> index, Vector512<T> value, Vector512<double> active)
    {
        for (var lane = 0; lane < Vector512<long>.Count; lane++)
        {
            if (IsSet(active, lane))
            {
                Unsafe.Add(ref column.Row((int)index[lane]), lane) = value.As<T, double>()[lane];
            }
        }
    }

    /// <summary>Keeps an output's values at the current points, if it was asked for.</summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="output">The output's number.</param>
    /// <param name="value">Its values.</param>
    /// <param name="vector">Which of the vectors in flight they belong to.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Put(in Sweep sweep, int output, Vector512<double> value, int vector = 0)
    {
        if (sweep.Wants(output))
        {
            value.StoreUnsafe(ref sweep.Output(output), (nuint)(vector * Vector512<double>.Count));
        }
    }

    /// <summary>Results that were computed lane by lane, as a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Pack(in EachLane<double> lanes) => LoadUnsafe(in lanes[0]);

    /// <summary>Results that were computed lane by lane, as a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<long> Pack(in EachLane<int> lanes)
    {
        EachLane<long> wide = default;
        for (var lane = 0; lane < Vector512<long>.Count; lane++)
        {
            wide[lane] = lanes[lane];
        }

        return LoadUnsafe(ref wide[0]);
    }

    /// <summary>Results that were computed lane by lane, as a mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Pack(in EachLane<bool> lanes)
    {
        EachLane<int> signs = default;
        for (var lane = 0; lane < Vector512<long>.Count; lane++)
        {
            signs[lane] = lanes[lane] ? -1 : 0;
        }

        return Pack(signs).As<long, double>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Within(Vector512<long> index, int length)
        => index & InRange(index, Create((long)length)).As<double, long>();
}
