using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Generators.Bindings;

namespace MinMaxDsl.Generators;

/// <summary>Gives every type with an <c>[Objective]</c> its records, its <c>IProblem</c> members and its vector code.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ProblemGenerator : IIncrementalGenerator
{
    // The parameters of the 32-bit FNV-1a hash.
    private const uint FnvOffsetBasis = 2166136261;
    private const uint FnvPrime = 16777619;

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var problems = context.SyntaxProvider
            .ForAttributeWithMetadataName("MinMaxDsl.ObjectiveAttribute", static (node, _) => MayBeObjective(node), Read)
            .Where(static problem => problem is not null)
            .WithTrackingName("Problems");
        context.RegisterSourceOutput(problems, static (output, problem) => Write(output, problem!));
    }

    private static bool MayBeObjective(SyntaxNode node) => node is BaseMethodDeclarationSyntax or ParameterSyntax;

    private static void Write(SourceProductionContext output, ProblemModel problem)
        => output.AddSource(HintName(problem.Owner), ProblemEmitter.Emit(problem, output.CancellationToken));

    private static ProblemModel? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol.ContainingType is not { } type)
        {
            return null;
        }

        // A type is seen once for each of its objectives; only the first one generates.
        var firstObjective = Annotation.In(type).Find(annotation => annotation.Kind == AnnotationKind.Objective);
        if (firstObjective?.Syntax?.Parent?.Parent != context.TargetNode)
        {
            return null;
        }

        cancellation.ThrowIfCancellationRequested();
        var declaration = ProblemReader.Read(type, context.SemanticModel.Compilation);
        return declaration is null ? null : new ProblemCompiler(declaration, new Sources(context.SemanticModel), cancellation).Compile();
    }

    // Hint names ignore case and allow few characters, so a hash of the identity keeps them apart.
    private static string HintName(TypePath owner)
    {
        uint hash = owner.Identity.Aggregate(FnvOffsetBasis, (sum, letter) => unchecked((sum ^ letter) * FnvPrime));
        string readable = string.Concat(owner.Identity.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '.'));
        return $"{readable}.{hash.ToString("x8", CultureInfo.InvariantCulture)}.g.cs";
    }
}
