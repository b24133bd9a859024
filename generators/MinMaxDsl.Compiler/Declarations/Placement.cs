using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Finds attributes that C# accepts where they stand, but that would declare nothing there.</summary>
internal static class Placement
{
    /// <summary>Checks an attribute that reading a type's members would never come across.</summary>
    public static Fault? Check(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellation)
    {
        var target = attribute.Parent?.Parent;
        string? place = (target is ParameterSyntax ? target.Parent?.Parent : target) switch
        {
            LocalFunctionStatementSyntax => "a local function",
            AnonymousFunctionExpressionSyntax => "a lambda",
            DelegateDeclarationSyntax when target is ParameterSyntax => "a delegate",
            IndexerDeclarationSyntax when target is ParameterSyntax => "an indexer",
            ExtensionBlockDeclarationSyntax when target is ParameterSyntax => "an extension block",
            _ => null,
        };
        return place is not null && Annotation.KindOf(model.GetTypeInfo(attribute, cancellation).Type) is { } kind and not (AnnotationKind.Unit or AnnotationKind.FastMath)
            ? new Fault(FaultKind.Misplaced, attribute.GetLocation(), [kind.ToString(), place, "move it to a method of a partial class, struct or record"])
            : null;
    }

    /// <summary>Refuses a variable on a method without outputs: most likely its <c>[Constraint]</c> was forgotten.</summary>
    public static void CheckHelpers(List<Annotation> annotations, List<IMethodSymbol> methods, FaultList faults)
    {
        foreach (var annotation in annotations.Where(annotation => annotation.IsVariable && !faults.IsHalfTyped))
        {
            if (annotation.Method is { } method && !methods.Contains(method, SymbolEqualityComparer.Default))
            {
                var (place, remedy) = method.MethodKind == MethodKind.Ordinary
                    ? ($"'{method.Name}', which has no output", "mark the method with [Objective], [Constraint] or [Assume], or move the declaration to one that is")
                    : ("a constructor, operator or accessor", "move it to the type or to an annotated method");
                faults.Add(FaultKind.Misplaced, annotation.Location, annotation.Kind.ToString(), place, remedy);
            }
        }
    }
}
