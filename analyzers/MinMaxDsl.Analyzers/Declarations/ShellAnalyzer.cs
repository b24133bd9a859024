using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Analyzers.Declarations;

/// <summary>Reports a problem that is sound now, but was not when the generator read it.</summary>
/// <remarks>Generators do not see generated code.</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ShellAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor NeedsGeneratedCode = new(
        "MMX018", "A declaration depends on generated code",
        "The declaration of '{0}' names a type, constant or member that a source generator adds, which MinMaxDsl cannot see; "
            + "write that one by hand, or move it to another project",
        Rule.Declarations, DiagnosticSeverity.Error, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx018",
        customTags: WellKnownDiagnosticTags.CompilationEnd);

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [NeedsGeneratedCode];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var found = new ConcurrentBag<Diagnostic>();
            start.RegisterSymbolAction(symbol => Check((INamedTypeSymbol)symbol.Symbol, symbol.Compilation, found), SymbolKind.NamedType);

            // Only a build reports these, since an editor may keep an outdated shell until the file is saved.
            start.RegisterCompilationEndAction(end => found.ToList().ForEach(end.ReportDiagnostic));
        });
    }

    private static void Check(INamedTypeSymbol type, Compilation compilation, ConcurrentBag<Diagnostic> found)
    {
        if (GeneratedMark.IsShell(type) && ProblemReader.Read(type, compilation) is { Model.IsUsable: true } declaration)
        {
            found.Add(Diagnostic.Create(NeedsGeneratedCode, declaration.OutputSources[0].Location, type.Name));
        }
    }
}
