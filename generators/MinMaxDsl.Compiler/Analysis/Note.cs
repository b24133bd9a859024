using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>The detail of an instruction that only the analyzers see.</summary>
internal abstract record Note;

/// <summary>(value): the same value, from here on in a declared unit.</summary>
/// <param name="Unit">The unit as written; null for a quantity that has none, and so is no pure number.</param>
internal sealed record UnitNote(string? Unit) : Note
{
    /// <summary>What is declared in this unit, if the value has to agree.</summary>
    public ISymbol? Claimant { get; init; }

    /// <summary>The code that supplies the value.</summary>
    public Location? Location { get; init; }

    /// <summary>Whether the value is where a vector starts, and the unit is that of its elements.</summary>
    public bool IsOffset { get; init; }
}

/// <summary>A value of which nothing is known.</summary>
internal sealed record UnknownNote : Note;

/// <summary>An integer that the problem's user sets.</summary>
internal sealed record SettingNote(ISymbol Member, int? Default) : Note;

/// <summary>A table that never changes. Its items are null if only its length is certain.</summary>
internal sealed record TableNote(double[]? Items) : Note;

/// <summary>Code that was not followed, and may have changed any local array.</summary>
internal sealed record OpaqueNote : Note;

/// <summary>(number or array): the output with this index in the model.</summary>
internal sealed record ResultNote(int Output) : Note;
