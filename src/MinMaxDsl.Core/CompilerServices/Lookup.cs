using System.Runtime.InteropServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>A table that is prepared for indices which differ by lane: at least <see cref="Short"/> numbers can be read from its start.</summary>
public readonly ref struct Lookup
{
    /// <summary>A table up to this long is permuted in registers, which is several times faster than a load for each lane.</summary>
    internal const int Short = 32;

    private readonly ref double _start;

    internal Lookup(Span<double> table, Workspace workspace)
    {
        Length = table.Length;
        if (Length < Short)
        {
            var padded = workspace.Take(Short);
            table.CopyTo(padded);
            padded[Length..].Clear();
            table = padded;
        }

        _start = ref MemoryMarshal.GetReference(table);
    }

    internal int Length { get; }

    internal ref double Start => ref _start;
}
