using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using MinMaxDsl.Analyzers.Bounds;
using MinMaxDsl.Analyzers.Declarations;
using MinMaxDsl.Analyzers.Units;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Analyzers;

/// <summary>Reads each problem once, as the generator does, and reports what is wrong with it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ProblemAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; }
        = [.. FaultRules.ByKind.Values, UnreadVariables.Unread, .. BodyRules.All, .. UnitRules.All];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        // A problem that a template wrote needs its errors as much as any other.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
        context.RegisterSemanticModelAction(CheckAttributes);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        if (ProblemReader.Read((INamedTypeSymbol)context.Symbol, context.Compilation) is not { } declaration)
        {
            return;
        }

        // Bodies wait until the declaration is sound.
        var diagnostics = declaration.Model is { IsUsable: true }
            ? BodyAnalysis.Of(declaration, context.Compilation, context.CancellationToken)
            : declaration.Faults.Select(Describe);
        foreach (var diagnostic in diagnostics)
        {
            context.ReportDiagnostic(diagnostic);
        }
    }

    // An action on attribute nodes would make the compiler walk all the generated kernels, which are many times the user's code.
    private static void CheckAttributes(SemanticModelAnalysisContext context)
    {
        var model = context.SemanticModel;
        var cancellation = context.CancellationToken;
        if (GeneratedMark.IsOurs(model.SyntaxTree))
        {
            return;
        }

        foreach (var attribute in model.SyntaxTree.GetRoot(cancellation).DescendantNodes().OfType<AttributeSyntax>())
        {
            if (Placement.Check(attribute, model, cancellation) is { } fault)
            {
                context.ReportDiagnostic(Describe(fault));
            }

            if (UnitSpelling.Check(attribute, model, cancellation) is { } misspelling)
            {
                context.ReportDiagnostic(misspelling);
            }
        }
    }

    private static Diagnostic Describe(Fault fault)
        => Diagnostic.Create(FaultRules.ByKind[fault.Kind], fault.Location, Rule.Suggesting(fault.Suggestion), [.. fault.Arguments]);
}
