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

    private protected override IEnumerable<CodeAction> Offer(
        Document document, SemanticModel model, ParameterSyntax node, string? suggestion)
    {
        if (model.GetDeclaredSymbol(node) is not { } parameter)
        {
            yield break;
        }

        if (suggestion is not null)
        {
            yield return Rename(document.Project.Solution, parameter, suggestion);
        }

        bool isImported = !model.LookupNamespacesAndTypes(node.SpanStart, name: "UncertainAttribute").IsEmpty;
        string qualifier = isImported ? "" : "MinMaxDsl.";
        foreach (var (attribute, kind) in new[] { ("Design", "a design"), ("Uncertain", "an uncertain") })
        {
            var mended = WithAttribute(node, qualifier + attribute + Arguments(parameter.Type));
            yield return Replace($"Declare '{parameter.Name}' as {kind} variable", document, node, mended);
        }
    }

    private static CodeAction Rename(Solution solution, ISymbol parameter, string name)
    {
        string title = $"Rename to '{name}'";
        return CodeAction.Create(title, cancellation => Renamer.RenameSymbolAsync(solution, parameter, default, name, cancellation), title);
    }

    private static ParameterSyntax WithAttribute(ParameterSyntax node, string attribute)
    {
        var list = SyntaxFactory.ParseParameterList($"([{attribute}] int x)").Parameters[0].AttributeLists[0];
        var bare = node.WithoutLeadingTrivia();
        return bare.WithAttributeLists(bare.AttributeLists.Insert(0, list)).WithLeadingTrivia(node.GetLeadingTrivia());
    }

    // The bounds and the length are for the user to edit.
    private static string Arguments(ITypeSymbol type)
    {
        var element = (type as IArrayTypeSymbol)?.ElementType ?? (type as INamedTypeSymbol)?.TypeArguments.FirstOrDefault();
        bool isChoice = (element ?? type) is { TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_Boolean };
        if (element is null)
        {
            return isChoice ? "" : "(0, 1)";
        }

        return isChoice ? "(Length = 1)" : "(0, 1, Length = 1)";
    }
}
