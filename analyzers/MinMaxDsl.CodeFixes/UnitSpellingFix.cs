using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.CodeFixes;

/// <summary>Corrects a misspelt unit.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class UnitSpellingFix() : SyntaxFix<LiteralExpressionSyntax>("MMX301")
{
    private protected override IEnumerable<CodeAction> Offer(
        Document document, SemanticModel model, LiteralExpressionSyntax node, string? suggestion)
    {
        if (suggestion is not null)
        {
            var literal = SyntaxFactory.Literal(suggestion).WithTriviaFrom(node.Token);
            yield return Replace($"Change to '{suggestion}'", document, node, node.WithToken(literal));
        }
    }
}
