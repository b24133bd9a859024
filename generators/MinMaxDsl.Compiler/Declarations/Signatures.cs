using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Decides whether code in another file can call a method, and be sure that this very method runs.</summary>
internal static class Signatures
{
    /// <summary>Why generated code cannot call a method, with the remedy; null if it can.</summary>
    public static string? Flaw(IMethodSymbol method)
        => method.MethodKind != MethodKind.Ordinary || method.IsVararg ? "is not an ordinary method; move its attributes to one"
            : method.Arity > 0 ? "is generic; remove its type parameters"
            : method.IsAsync ? "is async; make it return its results directly"
            : method.IsIterator ? "is an iterator, so calling it computes nothing; make it return its results directly"
            : method.IsConditional || method is { IsPartialDefinition: true, PartialImplementationPart: null, ReturnsVoid: true } ? "is conditional or has no body, so calls to it may be left out; make it an ordinary method"
            : method.IsForbidden() ? "has an attribute that forbids calls to it; remove that attribute"
            : TypesOf(method).FirstOrDefault(type => !type.IsHalfTyped() && !type.IsNameable()) is { } hidden ? $"uses the type {hidden.Brief()}, which generated code cannot; call it from an annotated method without that type"
            : Overloads(method).Any(other => CanWin(other, method)) ? "has an overload that a call would pick instead; rename one of them"
            : null;

    /// <summary>Whether the C# compiler reports an error in a method's signature.</summary>
    public static bool IsHalfTyped(IMethodSymbol method)
        => method.Name.Length == 0
            || method.Parameters.Any(parameter => parameter.Name.Length == 0 || parameter.Type.IsHalfTyped())
            || method.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is BaseMethodDeclarationSyntax syntax && syntax.ParameterList.HasErrors())
            || Overloads(method).Any(other => Matches(other, method, (left, right) => (left.RefKind == RefKind.None) == (right.RefKind == RefKind.None)));

    public static bool HasErrors(this SyntaxNode syntax)
        => syntax.ContainsDiagnostics && syntax.GetDiagnostics().Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);

    /// <summary>Whether any use of a member is a compiler error, which no pragma lifts.</summary>
    public static bool IsForbidden(this ISymbol member) => member.GetAttributes().Any(data
        => data is { AttributeClass.Name: "ObsoleteAttribute", ConstructorArguments: [_, { Value: true }] }
            or { AttributeClass.Name: "UnmanagedCallersOnlyAttribute" })
        || (member is IMethodSymbol { AssociatedSymbol: { } property } && property.IsForbidden());

    private static IEnumerable<ITypeSymbol> TypesOf(IMethodSymbol method) => method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType);

    private static IEnumerable<IMethodSymbol> Overloads(IMethodSymbol method)
        => method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>().Where(other => !SymbolEqualityComparer.Default.Equals(other, method));

    // Arguments have exactly the parameters' types and go by value, which settles every other contest.
    private static bool CanWin(IMethodSymbol other, IMethodSymbol method)
        => Priority(other) > Priority(method)
            || (Matches(other, method, (left, right) => left.RefKind == right.RefKind || right.RefKind is RefKind.In or RefKind.RefReadOnlyParameter) && !IsHalfTyped(method));

    private static bool Matches(IMethodSymbol left, IMethodSymbol right, Func<IParameterSymbol, IParameterSymbol, bool> passedAlike)
        => left.Arity == right.Arity
            && left.Parameters.Length == right.Parameters.Length
            && left.Parameters.Zip(right.Parameters, (one, other) => SymbolEqualityComparer.Default.Equals(one.Type, other.Type) && passedAlike(one, other)).All(same => same);

    private static int Priority(IMethodSymbol method)
        => method.GetAttributes().FirstOrDefault(data => data.AttributeClass?.Name == "OverloadResolutionPriorityAttribute") is { ConstructorArguments: [{ Value: int priority }] } ? priority : 0;
}
