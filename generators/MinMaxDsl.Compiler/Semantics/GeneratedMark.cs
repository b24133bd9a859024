using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>The tool names on the generated records. The analyzers see a type with its generated part, and tell it by them.</summary>
internal static class GeneratedMark
{
    public const string Problem = "MinMaxDsl";

    /// <summary>An unusable problem gets members that only throw, so that the code which uses it shows no follow-on errors.</summary>
    public const string Shell = "MinMaxDsl.Shell";

    public static bool IsShell(INamedTypeSymbol type) => type.GetTypeMembers("Design").Any(record => ToolOf(record) == Shell);

    public static bool IsOurs(SyntaxTree tree) => tree.FilePath.Contains("MinMaxDsl.Generators.ProblemGenerator");

    /// <summary>Whether a member lies in the file generated for its type.</summary>
    public static bool IsGenerated(ISymbol member)
        => member.ContainingType.GetTypeMembers("Design")
            .Where(record => ToolOf(record) is Problem or Shell)
            .Any(record => record.Locations[0].SourceTree == member.Locations[0].SourceTree);

    private static string? ToolOf(ISymbol symbol)
        => symbol.FindAttribute("GeneratedCodeAttribute") is { ConstructorArguments: [{ Value: string tool }, _] } ? tool : null;
}
