using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Something that can be read and perhaps assigned: an lvalue.</summary>
/// <param name="Read">Gives its current content.</param>
/// <param name="Write">Replaces its content.</param>
internal sealed record Place(Func<Operand> Read, Action<Operand> Write)
{
    /// <summary>The variable that it is, or is a field of.</summary>
    public Cell? Root { get; init; }

    /// <summary>Whether C# copies a struct here before calling a method on it.</summary>
    public bool IsReadOnly { get; init; }

    public static Place Of(Operand content) => Data(() => content).AsReadOnly();

    /// <summary>Something that outlives the call.</summary>
    public static Place Data(Func<Operand> read) => new(read, _ => throw SideEffect());

    public static UntranslatableException SideEffect()
        => new("it changes state that outlives the call", "keep working values in local variables or in stackalloc memory");

    public Place AsReadOnly() => this with { IsReadOnly = true };
}
