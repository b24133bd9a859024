namespace MinMaxDsl.Compiler.Model;

/// <summary>The data that a problem's methods read.</summary>
/// <param name="Roots">The members that lead to it.</param>
/// <param name="Types">The types whose fields hold it, each as an expression, so that trimming keeps those fields.</param>
internal sealed record DataModel(EquatableArray<DataRoot> Roots, EquatableArray<string> Types)
{
    public static DataModel Unknown { get; } = new(new([new DataRoot("this", IsCovered: false)]), default);
}

/// <summary>One entry among the hashes of a problem's data.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="IsCovered">Whether its contents can stand for it. They cannot if the methods overwrite what they were given.</param>
internal sealed record DataRoot(string Name, bool IsCovered)
{
    /// <summary>An expression for the type that declares its field.</summary>
    public string? Owner { get; init; }

    /// <summary>The name of that field; null for the whole problem.</summary>
    public string? Field { get; init; }

    /// <summary>The fields beneath it that are no data, as <c>DataHasher</c> names them.</summary>
    public EquatableArray<string> Ignored { get; init; }
}
