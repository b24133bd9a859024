using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using MinMaxDsl.Analyzers.Declarations;
using MinMaxDsl.Analyzers.Units;
using MinMaxDsl.Compiler.Declarations;

namespace MinMaxDsl.Analyzers;

/// <summary>Reads each problem once, as the generator does, and reports what is wrong with it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ProblemAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [.. FaultRules.ByKind.Values, UnitRules.Unreadable];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        // A problem that a template wrote needs its errors as much as any other.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
        context.RegisterSyntaxNodeAction(CheckAttribute, SyntaxKind.Attribute);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        if (ProblemReader.Read((INamedTypeSymbol)context.Symbol, context.Compilation) is not { } declaration)
        {
            return;
        }

        foreach (var fault in declaration.Faults)
        {
            context.ReportDiagnostic(Describe(fault));
        }
    }

    private static void CheckAttribute(SyntaxNodeAnalysisContext context)
    {
        if (Placement.Check((AttributeSyntax)context.Node, context.SemanticModel, context.CancellationToken) is { } fault)
        {
            context.ReportDiagnostic(Describe(fault));
        }

        if (UnitSpelling.Check((AttributeSyntax)context.Node, context.SemanticModel, context.CancellationToken) is { } misspelling)
        {
            context.ReportDiagnostic(misspelling);
        }
    }

    private static Diagnostic Describe(Fault fault) => Diagnostic.Create(FaultRules.ByKind[fault.Kind], fault.Location, Rule.Suggesting(fault.Suggestion), [.. fault.Arguments]);
}
