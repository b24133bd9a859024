using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using MinMaxDsl.Analyzers.Declarations;
using MinMaxDsl.Compiler.Declarations;

namespace MinMaxDsl.Analyzers;

/// <summary>Reads each problem once, as the generator does, and reports what is wrong with it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ProblemAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [.. FaultRules.ByKind.Values];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        if (ProblemReader.Read((INamedTypeSymbol)context.Symbol, context.Compilation) is not { } declaration)
        {
            return;
        }

        foreach (var fault in declaration.Faults)
        {
            var properties = ImmutableDictionary<string, string?>.Empty.Add(nameof(Fault.Suggestion), fault.Suggestion);
            context.ReportDiagnostic(Diagnostic.Create(FaultRules.ByKind[fault.Kind], fault.Location, properties, [.. fault.Arguments]));
        }
    }
}
