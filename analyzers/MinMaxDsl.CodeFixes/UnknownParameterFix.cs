using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Rename;

namespace MinMaxDsl.CodeFixes;

/// <summary>Renames a parameter that names no variable, or declares the variable.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class UnknownParameterFix() : SyntaxFix<ParameterSyntax>("MMX003")
{
    /// <summary>None: each parameter needs its own decision.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    private protected override IEnumerable<CodeAction> Offer(Document document, SemanticModel model, ParameterSyntax node, string? suggestion)
    {
        if (model.GetDeclaredSymbol(node) is not { } parameter)
        {
            yield break;
        }

        if (suggestion is not null)
        {
            string title = $"Rename to '{suggestion}'";
            yield return CodeAction.Create(title, cancellation => Renamer.RenameSymbolAsync(document.Project.Solution, parameter, default, suggestion, cancellation), title);
        }

        bool isImported = !model.LookupNamespacesAndTypes(node.SpanStart, name: "UncertainAttribute").IsEmpty;
        foreach (var (attribute, kind) in new[] { ("Design", "a design"), ("Uncertain", "an uncertain") })
        {
            var declaration = SyntaxFactory.ParseParameterList($"([{(isImported ? "" : "MinMaxDsl.")}{attribute}{Arguments(parameter.Type)}] int x)").Parameters[0].AttributeLists[0];
            var bare = node.WithoutLeadingTrivia();
            yield return Replace($"Declare '{parameter.Name}' as {kind} variable", document, node, bare.WithAttributeLists(bare.AttributeLists.Insert(0, declaration)).WithLeadingTrivia(node.GetLeadingTrivia()));
        }
    }

    // The bounds and the length are for the user to edit.
    private static string Arguments(ITypeSymbol type)
    {
        var element = (type as IArrayTypeSymbol)?.ElementType ?? (type as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();
        bool isChoice = (element ?? type) is { TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_Boolean };
        return element is null ? isChoice ? "" : "(0, 1)" : isChoice ? "(Length = 1)" : "(0, 1, Length = 1)";
    }
}
