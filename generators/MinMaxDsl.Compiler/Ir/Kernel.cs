using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>A lowered method. It compares by its listing, so that an edit elsewhere regenerates nothing.</summary>
/// <param name="main">A function that reads inputs and writes outputs.</param>
/// <param name="checksOverflow">Whether the project makes integer arithmetic checked by default.</param>
internal sealed class Kernel(Function main, bool checksOverflow) : IEquatable<Kernel>
{
    private readonly string listing = Listing.Of(main);

    public Function Main { get; } = main;

    public bool ChecksOverflow { get; } = checksOverflow;

    /// <summary>Whether it calls code that may have side effects.</summary>
    public bool CallsForeignCode { get; } = main.ReachableInstructions().Any(instruction => instruction.IsUnknownCode);

    public bool Equals(Kernel? other) => other is not null && listing == other.listing && ChecksOverflow == other.ChecksOverflow;

    public override bool Equals(object? obj) => Equals(obj as Kernel);

    public override int GetHashCode() => StringComparer.Ordinal.GetHashCode(listing);

    public override string ToString() => listing;
}
