using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Declarations;

internal enum FaultKind
{
    NotPartial,
    UnusableType,
    UnknownParameter,
    DeclaredTwice,
    UnsupportedType,
    UnsupportedSignature,
    MissingMember,
    MistypedMember,
    NoDesignVariable,
    AssumptionUsesDesign,
    NameClash,
    MalformedDeclaration,
    NoObjective,
    InheritedOutputs,
    OldLanguage,
    Misplaced,
    ReversedBounds,
    UnboundedVariable,
    NoInteger,
    EmptySet,
    UnusableLimits,
    UnusableStart,
    BadLength,
    DifferentShapes,
}

/// <summary>A reason why a declaration is unusable. The analyzers report it; the generator only holds back.</summary>
/// <param name="Kind">Which rule it breaks.</param>
/// <param name="Location">The user's code at fault.</param>
/// <param name="Arguments">The arguments of the rule's message.</param>
internal sealed record Fault(FaultKind Kind, Location Location, string[] Arguments)
{
    /// <summary>The name that a code fix should put in.</summary>
    public string? Suggestion { get; init; }
}
