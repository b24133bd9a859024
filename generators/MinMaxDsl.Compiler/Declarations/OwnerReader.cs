using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Checks that a type can be reopened and given the generated members.</summary>
internal static class OwnerReader
{
    public static TypePath? Read(INamedTypeSymbol type, Compilation compilation, FaultList faults)
    {
        var path = Containers(type).Reverse().ToList();
        if (path.Any(IsHalfTyped))
        {
            return null;
        }

        int before = faults.All.Count;
        foreach (var part in path)
        {
            CheckReopenable(part, type, faults);
        }

        ScopeReader.CheckClashes(type, compilation, faults);
        if (compilation is CSharpCompilation { LanguageVersion: < LanguageVersion.CSharp12 and var version })
        {
            faults.Add(FaultKind.OldLanguage, type.Locations[0], type.Name, version.ToDisplayString());
        }

        if (faults.All.Count > before)
        {
            return null;
        }

        string? space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        return new TypePath(
            space,
            new(path.Select(Header)),
            type.Name,
            type.Code(),
            type.RuntimeName(),
            new(ScopeReader.TakenNames(type, path, compilation).Distinct().OrderBy(name => name, StringComparer.Ordinal)));
    }

    /// <summary>Refuses a problem whose base type has outputs too: ignoring an inherited constraint would give an unsafe design.</summary>
    public static bool InheritsOutputs(INamedTypeSymbol type, Location location, FaultList faults)
    {
        var annotated = Bases(type).Skip(1).FirstOrDefault(parent => parent.SpecialType == SpecialType.None
            && (Annotation.In(parent).Any(annotation => annotation.IsOutput) || parent.Interfaces.Any(IsTypedProblem)));
        if (annotated is not null)
        {
            faults.Add(FaultKind.InheritedOutputs, location, type.Name, annotated.Name);
        }

        return annotated is not null;
    }

    /// <summary>A type, then the types around it.</summary>
    public static IEnumerable<INamedTypeSymbol> Containers(INamedTypeSymbol type)
    {
        for (var part = type; part is not null; part = part.ContainingType)
        {
            yield return part;
        }
    }

    /// <summary>A type, then its base types.</summary>
    public static IEnumerable<INamedTypeSymbol> Bases(INamedTypeSymbol type)
    {
        for (var part = type; part is not null; part = part.BaseType)
        {
            yield return part;
        }
    }

    public static bool IsPrimaryConstructor(ISymbol symbol)
        => symbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            && symbol.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax);

    public static IEnumerable<IParameterSymbol> PrimaryParameters(INamedTypeSymbol type)
        => type.InstanceConstructors.Where(IsPrimaryConstructor).SelectMany(constructor => constructor.Parameters);

    private static bool IsTypedProblem(INamedTypeSymbol type) => type is { MetadataName: "IProblem`2", ContainingNamespace.Name: "MinMaxDsl" };

    private static void CheckReopenable(INamedTypeSymbol part, INamedTypeSymbol problem, FaultList faults)
    {
        bool isProblem = SymbolEqualityComparer.Default.Equals(part, problem);
        string? flaw = part.IsFileLocal ? "is declared 'file'; remove that modifier"
            : part.IsExtension ? "is an extension block; move the methods to a class"
            : part.TypeKind == TypeKind.Interface && (isProblem || part.TypeParameters.Any(parameter => parameter.Variance != VarianceKind.None)) ? "is an interface; use a class, struct or record"
            : isProblem && part.IsStatic ? "is static, so it cannot implement IProblem; remove 'static' from the type (its methods may keep it)"
            : isProblem && part.IsRefLikeType ? "is a ref struct, which a solver cannot hold; remove 'ref'"
            : null;
        if (flaw is not null)
        {
            faults.Add(FaultKind.UnusableType, part.Locations[0], part.Name, flaw);
        }
        else if (part.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TypeDeclarationSyntax>()
            .FirstOrDefault(syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } closed)
        {
            faults.Add(FaultKind.NotPartial, closed.Identifier.GetLocation(), part.Name, isProblem ? "declares a problem" : $"contains the problem '{problem.Name}'");
        }
    }

    // A class and a struct of one name are two symbols, whose files would have one name too.
    private static bool IsHalfTyped(INamedTypeSymbol type)
        => type.IsImplicitClass
            || (!type.IsExtension && type.TypeParameters.Prepend<ISymbol>(type).Any(symbol => symbol.Name.Length == 0))
            || ((INamespaceOrTypeSymbol)type.ContainingSymbol).GetTypeMembers(type.Name, type.Arity).Count(other => other is { IsFileLocal: false, IsExtension: false }) > 1
            || type.ContainingNamespace.ToDisplayString().Split('.').Contains("");

    private static string Header(INamedTypeSymbol type)
    {
        string kind = type.TypeKind switch
        {
            TypeKind.Interface => "interface",
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            _ => type.IsRecord ? "record" : "class",
        };
        string parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(parameter => Names.Escape(parameter.Name)))}>";
        return $"partial {kind} {Names.Escape(type.Name)}{parameters}";
    }
}
