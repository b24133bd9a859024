using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>What generated code, which stands inside the problem's type but in another file, can name and use.</summary>
internal sealed class GeneratedScope(Compilation compilation, INamedTypeSymbol problem)
{
    public INamedTypeSymbol Problem => problem;

    // Within an obsolete type, C# allows the use of whatever else is obsolete.
    private bool IsObsoleteItself => problem.SelfAndContainers().Any(type => type.HasAttribute("ObsoleteAttribute"));

    public bool CanName(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => CanName(array.ElementType),
        ITypeParameterSymbol parameter => problem.SelfAndContainers().Any(parameter.ContainingSymbol.IsExactly),
        INamedTypeSymbol { TypeKind: not TypeKind.Error, IsAnonymousType: false, IsFileLocal: false, IsExtension: false } named
            => CanAccess(named) && named.TypeArguments.All(CanName) && (named.ContainingType is null || CanName(named.ContainingType)),
        _ => false,
    };

    public bool CanAccess(ISymbol symbol, ITypeSymbol? through = null)
        => compilation.IsSymbolAccessibleWithin(symbol, problem, through) && (IsObsoleteItself || !symbol.IsForbidden());
}
