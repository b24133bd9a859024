using System.Collections.Immutable;
using MinMaxDsl.Compiler.Declarations;

namespace MinMaxDsl.Analyzers;

/// <summary>What the rules of every family share.</summary>
internal static class Rule
{
    public const string Declarations = "MinMaxDsl.Declarations";
    public const string Bounds = "MinMaxDsl.Bounds";
    public const string Lengths = "MinMaxDsl.Lengths";
    public const string Units = "MinMaxDsl.Units";
    public const string Vectorisation = "MinMaxDsl.Vectorisation";

    /// <summary>The page with an anchor for each rule, relative to the repository.</summary>
    public const string Help = "docs/diagnostics.md#";

    /// <summary>The properties that tell a code fix what to put in.</summary>
    public static ImmutableDictionary<string, string?> Suggesting(string? text)
        => ImmutableDictionary<string, string?>.Empty.Add(nameof(Fault.Suggestion), text);
}
