namespace MinMaxDsl.Compiler.Ir;

internal enum Purity
{
    /// <summary>It can run anywhere, even on a path that the user's method does not take.</summary>
    Total,

    /// <summary>It depends only on its operands and on data, but may throw.</summary>
    MayThrow,

    /// <summary>Nothing is known: it must run once for each point that reaches it.</summary>
    Unknown,
}

/// <summary>A C# expression that the compiler does not look into.</summary>
/// <param name="Template">
/// The code. <c>{0}</c> and so on are the operands and then the <c>out</c> results; <c>$S</c> is the scalar support class and
/// <c>$A</c> the accessor.
/// </param>
/// <param name="Purity">How freely it may be moved.</param>
internal sealed record Snippet(string Template, Purity Purity)
{
    /// <summary>Whether C# would evaluate it at compile time, and perhaps refuse to, if its operands were constants.</summary>
    public bool IsOperator { get; init; }

    /// <summary>Whether it only fetches data, which no rewriting would make faster.</summary>
    public bool IsRead { get; init; }

    /// <summary>How many of its results are <c>out</c> arguments. They come last.</summary>
    public int OutCount { get; init; }

    public Accessor? Accessor { get; init; }

    /// <summary>A snippet that only fetches data.</summary>
    public static Snippet Read(string template, Purity purity = Purity.Total) => new(template, purity) { IsRead = true };
}

/// <summary>
/// A member that a snippet reads its data through: a table of constants, or an <c>[UnsafeAccessor]</c> for a helper that was inlined
/// from another type.
/// </summary>
/// <param name="Name">A name for it.</param>
/// <param name="Declaration">Its lines, in which <c>$A</c> is its name.</param>
internal sealed record Accessor(string Name, string Declaration);
