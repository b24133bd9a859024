using System.Runtime.InteropServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>A table that is prepared for indices which differ by lane.</summary>
/// <remarks>At least <see cref="MaxPermutedLength"/> numbers can be read from its start.</remarks>
public readonly ref struct Lookup
{
    /// <summary>A table up to this long is permuted in registers, which is several times faster than a load for each lane.</summary>
    internal const int MaxPermutedLength = 32;

    private readonly ref double start;

    internal Lookup(Span<double> table, Workspace workspace)
    {
        Length = table.Length;
        if (Length < MaxPermutedLength)
        {
            var padded = workspace.Take(MaxPermutedLength);
            table.CopyTo(padded);
            padded[Length..].Clear();
            table = padded;
        }

        start = ref MemoryMarshal.GetReference(table);
    }

    internal int Length { get; }

    internal ref double Start => ref start;
}
