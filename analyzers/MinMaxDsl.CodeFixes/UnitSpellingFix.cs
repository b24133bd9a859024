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
    private protected override IEnumerable<CodeAction> Offer(Document document, SemanticModel model, LiteralExpressionSyntax node, string? suggestion)
        => suggestion is null ? [] : [Replace($"Change to '{suggestion}'", document, node, node.WithToken(SyntaxFactory.Literal(suggestion).WithTriviaFrom(node.Token)))];
}
