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
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var problems = context.SyntaxProvider
            .ForAttributeWithMetadataName("MinMaxDsl.ObjectiveAttribute", static (node, _) => node is BaseMethodDeclarationSyntax or ParameterSyntax, Read)
            .Where(static problem => problem is not null)
            .WithTrackingName("Problems");
        context.RegisterSourceOutput(problems, static (output, problem) => output.AddSource(HintName(problem!.Owner), ProblemEmitter.Emit(problem, output.CancellationToken)));
    }

    private static ProblemModel? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // A type is seen once for each of its objectives; only the first one generates.
        if (context.TargetSymbol.ContainingType is not { } type
            || Annotation.In(type).Find(annotation => annotation.Kind == AnnotationKind.Objective)?.Syntax?.Parent?.Parent != context.TargetNode)
        {
            return null;
        }

        cancellation.ThrowIfCancellationRequested();
        return ProblemReader.Read(type, context.SemanticModel.Compilation) is { } declaration ? new ProblemCompiler(declaration, new Sources(context.SemanticModel), cancellation).Compile() : null;
    }

    // Hint names ignore case and allow few characters, so a hash of the identity keeps them apart.
    private static string HintName(TypePath owner)
    {
        uint hash = owner.Identity.Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        string readable = string.Concat(owner.Identity.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '.'));
        return $"{readable}.{hash.ToString("x8", CultureInfo.InvariantCulture)}.g.cs";
    }
}
