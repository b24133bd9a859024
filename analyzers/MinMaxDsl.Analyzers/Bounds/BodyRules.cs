using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Analyzers.Bounds;

/// <summary>What running a method over its variables' ranges can show.</summary>
internal static class BodyRules
{
    public static readonly DiagnosticDescriptor UncertainEquality = new(
        "MMX106", "An equality depends on an uncertain variable",
        "Constraint '{0}' must equal {1} in every scenario, but depends on uncertain variable '{2}'; "
            + "allow a band with AtLeast and AtMost, or give a Tolerance",
        Rule.Bounds, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx106");

    public static readonly DiagnosticDescriptor OutsideDomain = new(
        "MMX107", "A function gets an argument outside its domain",
        "{0} gets {1}{2}, but needs {3}; narrow the bounds, or guard the call",
        Rule.Bounds, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx107");

    public static readonly DiagnosticDescriptor DivisionByZero = new(
        "MMX108", "A divisor is zero",
        "'{0}' divides by zero{1}; narrow the bounds, or guard the division",
        Rule.Bounds, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx108");

    public static readonly DiagnosticDescriptor NeverHolds = new(
        "MMX109", "A constraint can never hold",
        "{0} can never hold: it is always {1}, but must be {2}; relax the limit, or widen the bounds",
        Rule.Bounds, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx109");

    public static readonly DiagnosticDescriptor NeverFails = new(
        "MMX110", "A constraint can never fail",
        "{0} can never fail: it stays between {1} and {2}; check its limit, or remove it",
        Rule.Bounds, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx110");

    public static readonly DiagnosticDescriptor OutsideVector = new(
        "MMX203", "An index is outside a vector",
        "{0}{1}; correct the index, the loop's limit or the length",
        Rule.Lengths, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx203");

    public static readonly DiagnosticDescriptor Unwritten = new(
        "MMX204", "Part of an output vector is never written",
        "'{0}' has length {1}, but nothing writes {2}; write every element, or shorten the vector",
        Rule.Lengths, DiagnosticSeverity.Warning, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx204");

    public static DiagnosticDescriptor[] All
        => [UncertainEquality, OutsideDomain, DivisionByZero, NeverHolds, NeverFails, OutsideVector, Unwritten];
}
