using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace MinMaxDsl.CodeFixes;

/// <summary>A fix for the node that a diagnostic points at.</summary>
/// <typeparam name="TNode">The kind of node.</typeparam>
/// <param name="ids">The rules that it mends.</param>
public abstract class SyntaxFix<TNode>(params string[] ids) : CodeFixProvider
    where TNode : SyntaxNode
{
    /// <inheritdoc/>
    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; } = [.. ids];

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        if (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false) is not { } model)
        {
            return;
        }

        var root = model.SyntaxTree.GetRoot(context.CancellationToken);
        if (root.FindNode(context.Span, getInnermostNodeForTie: true).FirstAncestorOrSelf<TNode>() is not { } node)
        {
            return;
        }

        foreach (var diagnostic in context.Diagnostics)
        {
            diagnostic.Properties.TryGetValue("Suggestion", out string? suggestion);
            foreach (var action in Offer(context.Document, model, node, suggestion))
            {
                context.RegisterCodeFix(action, diagnostic);
            }
        }
    }

    private protected static CodeAction Replace(string title, Document document, SyntaxNode old, SyntaxNode mended)
    {
        return CodeAction.Create(title, Apply, equivalenceKey: title);

        Task<Document> Apply(CancellationToken cancellation)
        {
            var root = old.SyntaxTree.GetRoot(cancellation);
            return Task.FromResult(document.WithSyntaxRoot(root.ReplaceNode(old, mended)));
        }
    }

    private protected abstract IEnumerable<CodeAction> Offer(Document document, SemanticModel model, TNode node, string? suggestion);
}
