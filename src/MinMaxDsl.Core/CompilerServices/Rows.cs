using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>A table of its own for each lane, such as a row of a jagged array, prepared to be read many times.</summary>
public ref struct Rows
{
    // A read out of range goes to the first element, so an empty table needs one.
    private static readonly double[] Placeholder = [0];

    // An inline array cannot hold references.
    internal ref double Row0, Row1, Row2, Row3, Row4, Row5, Row6, Row7;
    internal EachLane<long> Lengths;
    internal int MinLength;

    /// <summary>Gives a lane its table. Every lane must get one, from the first on.</summary>
    public void Set(int lane, scoped Span<double> table)
    {
        Lengths[lane] = table.Length;
        MinLength = lane == 0 ? table.Length : Math.Min(MinLength, table.Length);
        ref double start = ref Unsafe.AsRef(in MemoryMarshal.GetReference(table.IsEmpty ? Placeholder : table));
        switch (lane)
        {
            case 0: Row0 = ref start; break;
            case 1: Row1 = ref start; break;
            case 2: Row2 = ref start; break;
            case 3: Row3 = ref start; break;
            case 4: Row4 = ref start; break;
            case 5: Row5 = ref start; break;
            case 6: Row6 = ref start; break;
            default: Row7 = ref start; break;
        }
    }
}
