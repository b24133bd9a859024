using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MinMaxDsl.Compiler.Text;

/// <summary>Spells the user's names for code and for people.</summary>
internal static class Names
{
    /// <summary>Escapes keywords, and the contextual ones that cannot name a type or be read in a property.</summary>
    public static string Escape(string name)
        => SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name is "extension" or "field" or "file" or "partial" or "record" or "required" or "scoped" ? "@" + name : name;

    /// <summary>A type as code that relies on no using directive.</summary>
    public static string Code(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>A type's full name as reflection gives it, without type arguments.</summary>
    public static string RuntimeName(this INamedTypeSymbol type)
        => (type.ContainingType is { } outer ? outer.RuntimeName() + "+"
            : type.ContainingNamespace.IsGlobalNamespace ? ""
            : type.ContainingNamespace.ToDisplayString().Replace("@", "") + ".") + type.MetadataName;

    /// <summary>A symbol as a message shows it.</summary>
    public static string Brief(this ISymbol symbol) => symbol switch
    {
        ITypeSymbol => symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat),
        IMethodSymbol { MethodKind: MethodKind.Constructor } => "new " + symbol.ContainingType.Name,
        IMethodSymbol { AssociatedSymbol: { } property } => property.Brief(),
        IMethodSymbol { MethodKind: not MethodKind.LocalFunction } or IPropertySymbol or IFieldSymbol => symbol.ContainingType.Name + "." + symbol.Name,
        _ => symbol.Name,
    };

    public static string Pascal(string name)
    {
        string joined = string.Concat(name.Split(['_'], StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word.Substring(1)));
        return SyntaxFacts.IsValidIdentifier(joined) ? joined : name;
    }

    public static string Camel(string name)
    {
        string bare = name.TrimStart('_');
        return SyntaxFacts.IsValidIdentifier(bare) ? char.ToLowerInvariant(bare[0]) + bare.Substring(1) : "value";
    }

    /// <summary>The candidate that a name is most likely a misspelling of, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
        => candidates
            .Select(candidate => (Candidate: candidate, Distance: Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(pair => pair.Distance <= Math.Max(name.Length, pair.Candidate.Length) / 3 || (pair.Distance == 1 && name.Length > 1))
            .OrderBy(pair => pair.Distance)
            .ThenBy(pair => Distance(name, pair.Candidate))
            .Select(pair => pair.Candidate)
            .FirstOrDefault();

    // Edit distance in which swapping two neighbours is one edit, since that is the commonest typo.
    private static int Distance(string left, string right)
    {
        var cost = new int[left.Length + 1, right.Length + 1];
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[left.Length, right.Length];
    }
}
