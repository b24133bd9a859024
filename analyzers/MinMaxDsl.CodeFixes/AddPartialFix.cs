using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.CodeFixes;

/// <summary>Makes a type partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class AddPartialFix() : SyntaxFix<TypeDeclarationSyntax>("MMX001")
{
    private protected override IEnumerable<CodeAction> Offer(
        Document document, SemanticModel model, TypeDeclarationSyntax node, string? suggestion)
    {
        // Comments and indentation before the keyword must stay in front.
        var partial = SyntaxFactory.Token(node.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]);
        var mended = node.WithKeyword(node.Keyword.WithLeadingTrivia()).AddModifiers(partial);
        yield return Replace("Add 'partial'", document, node, mended);
    }
}
