namespace MinMaxDsl.Analyzers;

/// <summary>What the rules of every family share.</summary>
internal static class Rule
{
    public const string Declarations = "MinMaxDsl.Declarations";
    public const string Bounds = "MinMaxDsl.Bounds";
    public const string Lengths = "MinMaxDsl.Lengths";

    /// <summary>The page with an anchor for each rule, relative to the repository.</summary>
    public const string Help = "docs/diagnostics.md#";
}
