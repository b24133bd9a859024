using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Compares the names in a problem's scope with those of the generated code: some it can avoid, and the rest are faults.</summary>
internal static class ScopeReader
{
    /// <summary>The short type names that generated code would like to use. One that the user's scope has too is avoided.</summary>
    private static readonly string[] ShortNames =
    [
        "Batch", "Bounded", "Box", "Column", "Declared", "Doubles", "Doubles512", "Ints", "Ints512", "Lanes", "Lanes512", "Math", "Numbers",
        "ReadOnlySpan", "Scalars", "Span", "Sweep", "Vector", "Vector512", "Workspace",
    ];

    public static void CheckClashes(INamedTypeSymbol type, Compilation compilation, FaultList faults)
    {
        foreach (string record in Enum.GetNames(typeof(Side)))
        {
            if (FindRecordClash(type, record, compilation) is { } location)
            {
                faults.Add(FaultKind.NameClash, location, $"'{record}'", $"the generated record '{type.Name}.{record}'");
            }
        }

        foreach (var member in type.GetMembers().Where(member => ImplementsProblem(member) && !GeneratedMark.IsGenerated(member)))
        {
            faults.Add(FaultKind.NameClash, member.Locations[0], $"'{member.Name}'", "the generated implementation of that interface");
        }

        // Generated code names the type in full, which needs every type parameter.
        var parameters = type.SelfAndContainers().SelectMany(part => part.TypeParameters).ToList();
        var hiding = parameters.Where((parameter, index) => parameters.Skip(index + 1).Any(outer => outer.Name == parameter.Name));
        foreach (var inner in hiding)
        {
            string title = $"Type parameter '{inner.Name}'";
            faults.Add(FaultKind.NameClash, inner.Locations[0], title, "an outer one that the generated code needs");
        }
    }

    public static IEnumerable<string> TakenNames(INamedTypeSymbol type, List<INamedTypeSymbol> path, Compilation compilation)
    {
        var scopes = new List<INamespaceOrTypeSymbol>(path.SelectMany(part => part.SelfAndBases()));
        for (var space = type.ContainingNamespace; space is not null; space = space.ContainingNamespace)
        {
            // Referenced assemblies add to a namespace too.
            scopes.Add(compilation.GetCompilationNamespace(space) ?? space);
        }

        // A file cannot repeat the name of a global alias.
        var home = type.Locations[0];
        var imports = compilation.GetSemanticModel(home.SourceTree!).GetImportScopes(home.SourceSpan.Start);
        var aliases = imports.SelectMany(scope => scope.Aliases);
        return type.MemberNames
            .Concat(aliases.Select(alias => alias.Name))
            .Concat(type.GetTypeMembers().Select(nested => nested.Name))
            .Concat(path.SelectMany(part => part.TypeParameters.Select(parameter => parameter.Name).Append(part.Name)))
            .Concat(path.SelectMany(part => part.PrimaryParameters()).Select(parameter => parameter.Name))
            .Concat(ShortNames.Where(name => scopes.Any(scope => scope.GetMembers(name).Any())));
    }

    private static Location? FindRecordClash(INamedTypeSymbol type, string record, Compilation compilation)
    {
        var members = type.GetMembers(record).Where(member => !GeneratedMark.IsGenerated(member));
        var rival = members.Concat(type.TypeParameters).Append(type).FirstOrDefault(symbol => symbol.Name == record);
        return rival?.Locations[0] ?? HiddenInSignatures(type, record, compilation).FirstOrDefault()?.GetLocation();
    }

    private static bool ImplementsProblem(ISymbol member)
    {
        IEnumerable<ISymbol> implemented = member switch
        {
            IMethodSymbol { AssociatedSymbol: null } method => method.ExplicitInterfaceImplementations,
            IPropertySymbol property => property.ExplicitInterfaceImplementations,
            _ => [],
        };
        return implemented.Any(other => other.ContainingType is { Name: "IProblem", ContainingNamespace.Name: "MinMaxDsl" });
    }

    // Once the record exists, the same spelling means the record, and the generated call no longer fits.
    private static IEnumerable<IdentifierNameSyntax> HiddenInSignatures(INamedTypeSymbol type, string record, Compilation compilation)
    {
        var methods = Annotation.In(type).Where(annotation => annotation.IsOutput).Select(annotation => annotation.Method);
        return methods.OfType<IMethodSymbol>()
            .SelectMany(method => method.Parameters.SelectMany(parameter => parameter.DeclaringSyntaxReferences))
            .SelectMany(reference => (reference.GetSyntax() as ParameterSyntax)?.Type?.DescendantNodesAndSelf() ?? [])
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == record && !IsQualified(name) && MeansAnotherType(name));

        static bool IsQualified(IdentifierNameSyntax name) => name.GetFirstToken().GetPreviousToken().Text is "." or "::";

        bool MeansAnotherType(IdentifierNameSyntax name)
            => compilation.GetSemanticModel(name.SyntaxTree).GetSymbolInfo(name).Symbol is { } meant
                && !meant.ContainingType.IsExactly(type);
    }
}
