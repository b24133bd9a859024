using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MinMaxDsl.Compiler.Text;

/// <summary>Spells the user's names for code and for people.</summary>
internal static class Names
{
    /// <summary>Escapes keywords, and the contextual ones that cannot name a type or be read in a property.</summary>
    public static string Escape(string name)
    {
        bool isKeyword = SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None;
        bool isContextual = name is "extension" or "field" or "file" or "partial" or "record" or "required" or "scoped";
        return isKeyword || isContextual ? "@" + name : name;
    }

    /// <summary>A type as code that relies on no using directive.</summary>
    public static string Code(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>A type's full name as reflection gives it, without type arguments.</summary>
    public static string RuntimeName(this INamedTypeSymbol type) => type switch
    {
        { ContainingType: { } outer } => outer.RuntimeName() + "+" + type.MetadataName,
        { ContainingNamespace.IsGlobalNamespace: true } => type.MetadataName,
        _ => type.ContainingNamespace.ToDisplayString().Replace("@", "") + "." + type.MetadataName,
    };

    /// <summary>A symbol as a message shows it.</summary>
    public static string Brief(this ISymbol symbol) => symbol switch
    {
        ITypeSymbol => symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat),
        IMethodSymbol { MethodKind: MethodKind.Constructor } => "new " + symbol.ContainingType.Name,
        IMethodSymbol { AssociatedSymbol: { } property } => property.Brief(),
        IMethodSymbol { MethodKind: MethodKind.LocalFunction } => symbol.Name,
        IMethodSymbol or IPropertySymbol or IFieldSymbol => symbol.ContainingType.Name + "." + symbol.Name,
        _ => symbol.Name,
    };

    public static string Pascal(string name)
    {
        string[] words = name.Split(['_'], StringSplitOptions.RemoveEmptyEntries);
        string joined = string.Concat(words.Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
        return SyntaxFacts.IsValidIdentifier(joined) ? joined : name;
    }

    public static string Camel(string name)
    {
        string bare = name.TrimStart('_');
        return SyntaxFacts.IsValidIdentifier(bare) ? char.ToLowerInvariant(bare[0]) + bare.Substring(1) : "value";
    }
}
