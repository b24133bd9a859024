using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>A local variable, or state of the translation that branches and loops must carry like one.</summary>
internal sealed class Cell(string? name)
{
    public string? Name { get; } = name;

    /// <summary>Whether a closure uses it, so that it outlives its scope.</summary>
    public bool IsCaptured { get; set; }

    /// <summary>Whether its scope has ended and taken its content along.</summary>
    public bool HasEnded { get; set; }
}

/// <summary>Something that can be read and perhaps assigned.</summary>
/// <param name="Read">Gives its current content.</param>
/// <param name="Write">Replaces its content.</param>
internal sealed record Place(Func<Operand> Read, Action<Operand> Write)
{
    /// <summary>The variable that it is, or is a field of.</summary>
    public Cell? Root { get; init; }

    /// <summary>Whether C# copies a struct here before calling a method on it.</summary>
    public bool IsReadOnly { get; init; }

    public static Place Of(Operand content) => Data(() => content) with { IsReadOnly = true };

    /// <summary>Something that outlives the call.</summary>
    public static Place Data(Func<Operand> read) => new(read, _ => throw SideEffect());

    public static UntranslatableException SideEffect()
        => new("it changes state that outlives the call", "keep working values in local variables or in stackalloc memory");
}
