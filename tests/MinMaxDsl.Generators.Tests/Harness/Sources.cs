using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MinMaxDsl.Generators.Tests.Harness;

/// <summary>Turns source text into a user's project, before the generator has run.</summary>
internal static class Sources
{
    private const string GlobalUsings =
        "global using System; global using System.Collections.Generic; global using System.Linq; global using MinMaxDsl;";

    public static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14);

    private static readonly CSharpCompilation Bare = CSharpCompilation.Create(
        "User",
        references: [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(IProblem).Assembly.Location)],
        options: new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            allowUnsafe: true,
            warningLevel: 9999,
            concurrentBuild: false,
            nullableContextOptions: NullableContextOptions.Enable));

    /// <summary>A project with the files File0.cs, File1.cs and so on.</summary>
    /// <remarks>System, its collections, Linq and MinMaxDsl need no using directive there.</remarks>
    public static CSharpCompilation Project(params string[] files) => Project(Language, files);

    public static CSharpCompilation Project(CSharpParseOptions language, params string[] files)
        => WithoutUsings(language, files).AddSyntaxTrees(
            CSharpSyntaxTree.ParseText(GlobalUsings, language, "Usings.cs"));

    public static CSharpCompilation WithMathNet(CSharpCompilation project)
        => project.AddReferences(MetadataReference.CreateFromFile(typeof(MathNet.Numerics.Constants).Assembly.Location));

    public static CSharpCompilation WithoutUsings(CSharpParseOptions language, params string[] files)
        => Bare.AddSyntaxTrees(files.Select((text, index) => CSharpSyntaxTree.ParseText(text, language, $"File{index}.cs")));
}
