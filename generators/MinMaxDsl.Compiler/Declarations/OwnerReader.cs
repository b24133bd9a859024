using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Checks that a type can be reopened and given the generated members.</summary>
internal static class OwnerReader
{
    public static TypePath? Read(INamedTypeSymbol type, Compilation compilation, FaultList faults)
    {
        var path = type.SelfAndContainers().Reverse().ToList();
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
        var takenNames = ScopeReader.TakenNames(type, path, compilation).Distinct().OrderBy(name => name, StringComparer.Ordinal);
        return new TypePath(space, new(path.Select(Header)), type.Name, type.Code(), type.RuntimeName(), new(takenNames));
    }

    /// <summary>Refuses a problem whose base type has outputs too: ignoring an inherited constraint would give an unsafe design.</summary>
    public static bool InheritsOutputs(INamedTypeSymbol type, Location location, FaultList faults)
    {
        var annotated = type.SelfAndBases().Skip(1).FirstOrDefault(HasOutputs);
        if (annotated is not null)
        {
            faults.Add(FaultKind.InheritedOutputs, location, type.Name, annotated.Name);
        }

        return annotated is not null;
    }

    private static bool HasOutputs(INamedTypeSymbol type)
        => type.SpecialType == SpecialType.None
            && (Annotation.In(type).Any(annotation => annotation.IsOutput) || type.Interfaces.Any(IsTypedProblem));

    private static bool IsTypedProblem(INamedTypeSymbol type)
        => type is { MetadataName: "IProblem`2", ContainingNamespace.Name: "MinMaxDsl" };

    private static void CheckReopenable(INamedTypeSymbol part, INamedTypeSymbol problem, FaultList faults)
    {
        bool isProblem = part.IsExactly(problem);
        if (FindFlaw(part, isProblem) is { } flaw)
        {
            faults.Add(FaultKind.UnusableType, part.Locations[0], part.Name, flaw);
            return;
        }

        var declarations = part.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TypeDeclarationSyntax>();
        if (declarations.FirstOrDefault(syntax => !syntax.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } closed)
        {
            string role = isProblem ? "declares a problem" : $"contains the problem '{problem.Name}'";
            faults.Add(FaultKind.NotPartial, closed.Identifier.GetLocation(), part.Name, role);
        }
    }

    private static string? FindFlaw(INamedTypeSymbol part, bool isProblem) => part switch
    {
        { IsFileLocal: true } => "is declared 'file'; remove that modifier",
        { IsExtension: true } => "is an extension block; move the methods to a class",
        { TypeKind: TypeKind.Interface } when isProblem || IsVariant(part) => "is an interface; use a class, struct or record",
        { IsStatic: true } when isProblem
            => "is static, so it cannot implement IProblem; remove 'static' from the type (its methods may keep it)",
        { IsRefLikeType: true } when isProblem => "is a ref struct, which a solver cannot hold; remove 'ref'",
        _ => null,
    };

    private static bool IsVariant(INamedTypeSymbol type) => type.TypeParameters.Any(parameter => parameter.Variance != VarianceKind.None);

    private static bool IsHalfTyped(INamedTypeSymbol type)
        => type.IsImplicitClass
            || (!type.IsExtension && type.TypeParameters.Prepend<ISymbol>(type).Any(symbol => symbol.Name.Length == 0))
            || HasNamesake(type)
            || type.ContainingNamespace.ToDisplayString().Split('.').Contains("");

    // A class and a struct of one name are two symbols, whose files would have one name too.
    private static bool HasNamesake(INamedTypeSymbol type)
    {
        var namesakes = ((INamespaceOrTypeSymbol)type.ContainingSymbol).GetTypeMembers(type.Name, type.Arity);
        return namesakes.Count(other => other is { IsFileLocal: false, IsExtension: false }) > 1;
    }

    private static string Header(INamedTypeSymbol type)
    {
        string kind = type.TypeKind switch
        {
            TypeKind.Interface => "interface",
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            _ => type.IsRecord ? "record" : "class",
        };
        var names = type.TypeParameters.Select(parameter => Names.Escape(parameter.Name));
        string parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", names)}>";
        return $"partial {kind} {Names.Escape(type.Name)}{parameters}";
    }
}
