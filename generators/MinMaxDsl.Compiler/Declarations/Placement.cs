using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Finds attributes that C# accepts where they stand, but that would declare nothing there.</summary>
internal static class Placement
{
    /// <summary>Checks an attribute that reading a type's members would never come across.</summary>
    public static Fault? Check(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellation)
    {
        var target = attribute.Parent?.Parent;
        var owner = target is ParameterSyntax ? target.Parent?.Parent : target;
        string? place = owner switch
        {
            LocalFunctionStatementSyntax => "a local function",
            AnonymousFunctionExpressionSyntax => "a lambda",
            DelegateDeclarationSyntax when target is ParameterSyntax => "a delegate",
            IndexerDeclarationSyntax when target is ParameterSyntax => "an indexer",
            ExtensionBlockDeclarationSyntax when target is ParameterSyntax => "an extension block",
            _ => null,
        };
        if (place is null)
        {
            return null;
        }

        var kind = Annotation.KindOf(model.GetTypeInfo(attribute, cancellation).Type);
        if (kind is null or AnnotationKind.Unit or AnnotationKind.FastMath)
        {
            return null;
        }

        const string Remedy = "move it to a method of a partial class, struct or record";
        return new Fault(FaultKind.Misplaced, attribute.GetLocation(), [kind.Value.ToString(), place, Remedy]);
    }

    /// <summary>Refuses a variable on a method without outputs: most likely its <c>[Constraint]</c> was forgotten.</summary>
    public static void CheckHelpers(List<Annotation> annotations, List<IMethodSymbol> methods, FaultList faults)
    {
        foreach (var annotation in annotations.Where(annotation => annotation.IsVariable && !faults.IsHalfTyped))
        {
            if (annotation.Method is { } method && !methods.Contains(method, SymbolEqualityComparer.Default))
            {
                bool isOrdinary = method.MethodKind == MethodKind.Ordinary;
                string place = isOrdinary ? $"'{method.Name}', which has no output" : "a constructor, operator or accessor";
                string remedy = isOrdinary
                    ? "mark the method with [Objective], [Constraint] or [Assume], or move the declaration to one that is"
                    : "move it to the type or to an annotated method";
                faults.Add(FaultKind.Misplaced, annotation.Location, annotation.Kind.ToString(), place, remedy);
            }
        }
    }
}
