using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.Tests.Architecture;

/// <summary>Finds the references in a project's source that point from one top-level folder to a later one.</summary>
/// <remarks>A namespace need not match its folder, so each name is traced to the file that declares it.</remarks>
internal sealed class LayerCheck(string[] layers)
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>A sentence for each fault. Paths are relative to the project, with forward slashes.</summary>
    public List<string> FindFaults(string assemblyName, IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create(
            assemblyName,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            ReferencesExcept(assemblyName),
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

        // A name that does not resolve would escape the check.
        var errors = compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var faults = trees.SelectMany(tree => FaultsIn(compilation.GetSemanticModel(tree)));
        return [.. errors.Select(error => error.ToString()).Concat(faults).Distinct().Order(StringComparer.Ordinal)];
    }

    // Everything that this process can load, which includes whatever the project refers to.
    // The compiler does not refer to Core, whose names would hide its own.
    private static IEnumerable<MetadataReference> ReferencesExcept(string assemblyName)
        => ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assemblyName)
            .Where(path => assemblyName != "MinMaxDsl.Compiler" || Path.GetFileNameWithoutExtension(path) != "MinMaxDsl.Core")
            .Select(path => MetadataReference.CreateFromFile(path));

    // A file that is in no folder is in the layer ".".
    private static string FolderOf(SyntaxTree tree) => tree.FilePath.Contains('/') ? tree.FilePath.Split('/')[0] : ".";

    // Documentation comments are trivia, which the walk does not enter. A target-typed new uses a type without naming it.
    private static IEnumerable<ISymbol> SymbolsUsedIn(SemanticModel model) => model.SyntaxTree.GetRoot().DescendantNodes()
        .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax)
        .Select(node => model.GetSymbolInfo(node))
        .SelectMany(info => info.Symbol is null ? info.CandidateSymbols : [info.Symbol])
        .Where(symbol => symbol is INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol);

    private int LayerOf(SyntaxTree tree) => Array.IndexOf(layers, FolderOf(tree));

    private IEnumerable<string> FaultsIn(SemanticModel model)
    {
        var tree = model.SyntaxTree;
        if (LayerOf(tree) < 0)
        {
            yield return $"{tree.FilePath} is in {FolderOf(tree)}, which is not among the layers";
            yield break;
        }

        foreach (var symbol in SymbolsUsedIn(model))
        {
            // Tuples and anonymous types are declared wherever they are written.
            var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
            if (type is null || type.IsTupleType || type.IsAnonymousType)
            {
                continue;
            }

            // A partial type belongs to the earliest layer that has a part of it.
            var declaration = symbol.Locations.Select(location => location.SourceTree).OfType<SyntaxTree>().MinBy(LayerOf);
            if (declaration is not null && LayerOf(declaration) > LayerOf(tree))
            {
                yield return $"{tree.FilePath} uses {type.Name} of {FolderOf(declaration)}";
            }
        }
    }
}
