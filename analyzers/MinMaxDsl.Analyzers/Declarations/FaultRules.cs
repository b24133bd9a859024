using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Declarations;

namespace MinMaxDsl.Analyzers.Declarations;

/// <summary>The error for each way in which a declaration can be unusable.</summary>
internal static class FaultRules
{
    private static readonly DiagnosticDescriptor NotPartial = new(
        "MMX001", "A problem's type must be partial",
        "'{0}' {1} but is not partial; add 'partial'",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx001");

    private static readonly DiagnosticDescriptor UnusableType = new(
        "MMX002", "This kind of type cannot hold a problem",
        "'{0}' {1}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx002");

    private static readonly DiagnosticDescriptor UnknownParameter = new(
        "MMX003", "A parameter names no variable",
        "Parameter '{0}' of '{1}' names no variable; {2}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx003");

    private static readonly DiagnosticDescriptor DeclaredTwice = new(
        "MMX004", "A variable is declared twice differently",
        "Variable '{0}' is declared twice, {1}; declare it once and name it as a plain parameter elsewhere",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx004");

    private static readonly DiagnosticDescriptor UnsupportedType = new(
        "MMX005", "A variable has an unsupported type",
        "Variable '{0}' has the unsupported type {1}; {2}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx005");

    private static readonly DiagnosticDescriptor UnsupportedSignature = new(
        "MMX006", "An annotated method has an unsupported signature",
        "'{0}' {1}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx006");

    private static readonly DiagnosticDescriptor MissingMember = new(
        "MMX007", "A From argument names no member",
        "{0} names '{1}', but '{2}' can read no field, property or parameterless method of that name; {3}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx007");

    private static readonly DiagnosticDescriptor MistypedMember = new(
        "MMX008", "A From argument names a member of the wrong type",
        "{0} names '{1}', which has type {2}; it must be {3}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx008");

    private static readonly DiagnosticDescriptor NoDesignVariable = new(
        "MMX009", "A problem has no design variable",
        "'{0}' has no design variable, so there is nothing to choose; mark a parameter with [Design]",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx009");

    private static readonly DiagnosticDescriptor AssumptionUsesDesign = new(
        "MMX010", "An assumption uses a design variable",
        "Assumption '{0}' uses design variable '{1}', but the set of scenarios cannot depend on the design; "
            + "remove the parameter, or make this a [Constraint]",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx010");

    private static readonly DiagnosticDescriptor NameClash = new(
        "MMX012", "A name clashes with a generated one",
        "{0} clashes with {1}; rename or remove it",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx012");

    private static readonly DiagnosticDescriptor MalformedDeclaration = new(
        "MMX013", "A declaration is incomplete or contradicts itself",
        "'{0}' {1}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx013");

    private static readonly DiagnosticDescriptor NoObjective = new(
        "MMX014", "A problem has no objective",
        "'{0}' uses [{1}] but has no objective; mark a method with [Objective]",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx014");

    private static readonly DiagnosticDescriptor InheritedOutputs = new(
        "MMX015", "A problem is declared in both a type and its base",
        "'{0}' and its base type '{1}' each declare part of a problem, and one part would be ignored; "
            + "keep all attributes in one type, and let its methods call the other's",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx015");

    private static readonly DiagnosticDescriptor OldLanguage = new(
        "MMX016", "The language version is too old",
        "'{0}' is compiled as C# {1}, but its generated code needs C# 12 or later; raise or remove LangVersion",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx016");

    private static readonly DiagnosticDescriptor Misplaced = new(
        "MMX017", "An attribute stands where it declares nothing",
        "[{0}] declares nothing on {1}; {2}",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx017");

    private static readonly DiagnosticDescriptor ReversedBounds = new(
        "MMX101", "Bounds are reversed",
        "{0} has lower bound {1} above upper bound {2}; swap them",
        Rule.Bounds, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx101");

    private static readonly DiagnosticDescriptor UnboundedVariable = new(
        "MMX102", "A bound or value is NaN or infinite",
        "{0} has the {1}; use {2}",
        Rule.Bounds, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx102");

    private static readonly DiagnosticDescriptor NoInteger = new(
        "MMX103", "An integer range holds no integer",
        "{0} is an integer, but none lies between {1} and {2}; widen the bounds, or make it a double",
        Rule.Bounds, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx103");

    private static readonly DiagnosticDescriptor EmptySet = new(
        "MMX104", "A set of values is empty",
        "{0} has no value to take; give it at least one",
        Rule.Bounds, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx104");

    private static readonly DiagnosticDescriptor UnusableLimits = new(
        "MMX105", "Limits are reversed or unusable",
        "{0} has {1}",
        Rule.Bounds, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx105");

    private static readonly DiagnosticDescriptor UnusableStart = new(
        "MMX111", "A start is not an allowed value",
        "{0} has Start {1}, which is not one of its allowed values; change it, or leave it out",
        Rule.Bounds, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx111");

    private static readonly DiagnosticDescriptor BadLength = new(
        "MMX201", "A length is out of range",
        "'{0}' has length {1}; it must be {2}",
        Rule.Lengths, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx201");

    private static readonly DiagnosticDescriptor DifferentShapes = new(
        "MMX202", "A variable is used with different shapes",
        "Variable '{0}' is declared as {1} but used here as {2}; give it the same type and shape everywhere",
        Rule.Lengths, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx202");

    public static IReadOnlyDictionary<FaultKind, DiagnosticDescriptor> ByKind { get; } = new Dictionary<FaultKind, DiagnosticDescriptor>
    {
        [FaultKind.NotPartial] = NotPartial,
        [FaultKind.UnusableType] = UnusableType,
        [FaultKind.UnknownParameter] = UnknownParameter,
        [FaultKind.DeclaredTwice] = DeclaredTwice,
        [FaultKind.UnsupportedType] = UnsupportedType,
        [FaultKind.UnsupportedSignature] = UnsupportedSignature,
        [FaultKind.MissingMember] = MissingMember,
        [FaultKind.MistypedMember] = MistypedMember,
        [FaultKind.NoDesignVariable] = NoDesignVariable,
        [FaultKind.AssumptionUsesDesign] = AssumptionUsesDesign,
        [FaultKind.NameClash] = NameClash,
        [FaultKind.MalformedDeclaration] = MalformedDeclaration,
        [FaultKind.NoObjective] = NoObjective,
        [FaultKind.InheritedOutputs] = InheritedOutputs,
        [FaultKind.OldLanguage] = OldLanguage,
        [FaultKind.Misplaced] = Misplaced,
        [FaultKind.ReversedBounds] = ReversedBounds,
        [FaultKind.UnboundedVariable] = UnboundedVariable,
        [FaultKind.NoInteger] = NoInteger,
        [FaultKind.EmptySet] = EmptySet,
        [FaultKind.UnusableLimits] = UnusableLimits,
        [FaultKind.UnusableStart] = UnusableStart,
        [FaultKind.BadLength] = BadLength,
        [FaultKind.DifferentShapes] = DifferentShapes,
    };
}
