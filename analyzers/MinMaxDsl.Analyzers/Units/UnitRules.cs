using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>The warnings of dimensional analysis.</summary>
internal static class UnitRules
{
    public static readonly DiagnosticDescriptor Unreadable = new(
        "MMX301", "A unit cannot be read",
        "The unit '{0}' {1}",
        Rule.Units, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx301");
}
