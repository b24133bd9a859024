using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Decides whether code in another file can call a method, and be sure that this very method runs.</summary>
internal static class Signatures
{
    /// <summary>Why generated code cannot call a method, with the remedy; null if it can.</summary>
    public static string? FindFlaw(IMethodSymbol method) => method switch
    {
        { MethodKind: not MethodKind.Ordinary } or { IsVararg: true } => "is not an ordinary method; move its attributes to one",
        { Arity: > 0 } => "is generic; remove its type parameters",
        { IsAsync: true } => "is async; make it return its results directly",
        { IsIterator: true } => "is an iterator, so calling it computes nothing; make it return its results directly",
        { IsConditional: true } or { IsPartialDefinition: true, PartialImplementationPart: null, ReturnsVoid: true }
            => "is conditional or has no body, so calls to it may be left out; make it an ordinary method",
        _ when method.IsForbidden() => "has an attribute that forbids calls to it; remove that attribute",
        _ when FindUnnameableType(method) is { } hidden
            => $"uses the type {hidden.Brief()}, which generated code cannot; call it from an annotated method without that type",
        _ when Overloads(method).Any(other => MayBePreferred(other, method))
            => "has an overload that a call would pick instead; rename one of them",
        _ => null,
    };

    /// <summary>Whether the C# compiler reports an error in a method's signature.</summary>
    public static bool IsHalfTyped(IMethodSymbol method)
        => method.Name.Length == 0
            || method.Parameters.Any(parameter => parameter.Name.Length == 0 || parameter.Type.IsHalfTyped())
            || method.DeclaringSyntaxReferences.Any(HasBrokenParameterList)
            || Overloads(method).Any(other => Matches(other, method, (left, right) => (left == RefKind.None) == (right == RefKind.None)));

    private static bool HasBrokenParameterList(SyntaxReference declaration)
        => declaration.GetSyntax() is BaseMethodDeclarationSyntax syntax && syntax.ParameterList.HasErrors();

    private static ITypeSymbol? FindUnnameableType(IMethodSymbol method)
        => method.Parameters.Select(parameter => parameter.Type).Append(method.ReturnType)
            .FirstOrDefault(type => !type.IsHalfTyped() && !type.IsNameable());

    private static IEnumerable<IMethodSymbol> Overloads(IMethodSymbol method)
        => method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>().Where(other => !other.IsExactly(method));

    // Arguments have exactly the parameters' types and go by value, which settles overload resolution in every other case.
    private static bool MayBePreferred(IMethodSymbol other, IMethodSymbol method)
    {
        if (Priority(other) > Priority(method))
        {
            return true;
        }

        bool takesSameCall = Matches(other, method, (left, right) => left == right || right is RefKind.In or RefKind.RefReadOnlyParameter);
        return takesSameCall && !IsHalfTyped(method);
    }

    private static bool Matches(IMethodSymbol left, IMethodSymbol right, Func<RefKind, RefKind, bool> arePassedAlike)
    {
        return left.Arity == right.Arity
            && left.Parameters.Length == right.Parameters.Length
            && left.Parameters.All(parameter => AreAlike(parameter, right.Parameters[parameter.Ordinal]));

        bool AreAlike(IParameterSymbol one, IParameterSymbol other)
            => one.Type.IsExactly(other.Type) && arePassedAlike(one.RefKind, other.RefKind);
    }

    private static int Priority(IMethodSymbol method)
    {
        var attribute = method.FindAttribute("OverloadResolutionPriorityAttribute");
        return attribute is { ConstructorArguments: [{ Value: int priority }] } ? priority : 0;
    }
}
