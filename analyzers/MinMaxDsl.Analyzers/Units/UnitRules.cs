using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>The warnings of dimensional analysis.</summary>
internal static class UnitRules
{
    public static readonly DiagnosticDescriptor Unreadable = new(
        "MMX301", "A unit cannot be read",
        "The unit '{0}' {1}",
        Rule.Units, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx301");

    public static readonly DiagnosticDescriptor UnlikeDimensions = new(
        "MMX302", "Quantities of unlike dimensions are added or compared",
        "Cannot {0} {1} and {2}, which have different dimensions; correct the formula or a unit",
        Rule.Units, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx302");

    public static readonly DiagnosticDescriptor UnlikeScales = new(
        "MMX303", "Quantities of unlike scales are added or compared",
        "Cannot {0} {1} and {2}, which have different scales; convert one of them",
        Rule.Units, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx303");

    public static readonly DiagnosticDescriptor DimensionedArgument = new(
        "MMX304", "A function of a plain number gets a unit",
        "{0} needs a plain number or radians, but gets {1}; {2}",
        Rule.Units, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx304");

    public static readonly DiagnosticDescriptor Contradiction = new(
        "MMX305", "A value contradicts its declared unit",
        "{0} is declared in {1} but gets {2}; {3}",
        Rule.Units, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx305");

    public static DiagnosticDescriptor[] All => [Unreadable, UnlikeDimensions, UnlikeScales, DimensionedArgument, Contradiction];
}
