using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>A problem as declared: its model, without bodies, and the source behind each part of it.</summary>
/// <param name="Type">The problem's type.</param>
/// <param name="Model">The model, or null if the type cannot even take a shell.</param>
/// <param name="Faults">Why the declaration is unusable, if it is.</param>
/// <param name="Methods">The symbol of each of the model's methods.</param>
/// <param name="VariableSources">The first attribute of each of the model's variables.</param>
/// <param name="OutputSources">The attribute of each of the model's outputs.</param>
internal sealed record Declaration(
    INamedTypeSymbol Type,
    ProblemModel? Model,
    IReadOnlyList<Fault> Faults,
    IReadOnlyList<IMethodSymbol> Methods,
    IReadOnlyList<Annotation> VariableSources,
    IReadOnlyList<Annotation> OutputSources);
