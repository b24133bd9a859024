using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Analyzers.Vectorisation;

/// <summary>Points at what runs at scalar speed.</summary>
/// <remarks>It stands apart because a build skips an analyzer whose notes it would not show.</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class VectorisationAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor PointByPoint = new(
        "MMX401", "A method runs point by point",
        "'{0}' runs point by point because of '{1}': {2}; {3}",
        Rule.Vectorisation, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx401");

    private static readonly DiagnosticDescriptor LaneByLane = new(
        "MMX402", "An expression runs lane by lane",
        "In '{0}', '{1}' runs lane by lane: {2}; {3}",
        Rule.Vectorisation, DiagnosticSeverity.Info, isEnabledByDefault: true, helpLinkUri: Rule.Help + "mmx402");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [PointByPoint, LaneByLane];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        if (ProblemReader.Read((INamedTypeSymbol)context.Symbol, context.Compilation) is not { Model.IsUsable: true } declaration)
        {
            return;
        }

        var sources = Sources.For(declaration.Type, context.Compilation);
        var compiler = new ProblemCompiler(declaration, sources, context.CancellationToken);
        var seen = new HashSet<SyntaxNode>();
        for (int i = 0; i < declaration.Methods.Count; i++)
        {
            var method = declaration.Methods[i];
            if (IsUnfinished(method, sources))
            {
                continue;
            }

            var lowering = compiler.CompileMethod(i);
            var rule = lowering.Main is null ? PointByPoint : LaneByLane;
            foreach (var obstacle in lowering.Obstacles)
            {
                if (seen.Add(obstacle.Syntax) && !IsHalfTyped(obstacle.Syntax, sources))
                {
                    var location = obstacle.Syntax.GetLocation();
                    var diagnostic = Diagnostic.Create(rule, location, method.Name, obstacle.Quote(), obstacle.Reason, obstacle.Remedy);
                    context.ReportDiagnostic(diagnostic);
                }
            }
        }
    }

    private static bool IsUnfinished(IMethodSymbol method, Sources sources)
        => sources.BodyOf(method) is { } body ? body.IsHalfTyped() : !method.IsAbstract && !method.IsExtern;

    private static bool IsHalfTyped(SyntaxNode syntax, Sources sources)
        => sources.OperationOf(syntax) is { } code && code.IsHalfTyped();
}
