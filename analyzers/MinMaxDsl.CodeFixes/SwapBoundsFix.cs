using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.CodeFixes;

/// <summary>Swaps reversed bounds or limits.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
public sealed class SwapBoundsFix() : SyntaxFix<AttributeSyntax>("MMX101", "MMX105")
{
    private protected override IEnumerable<CodeAction> Offer(Document document, SemanticModel model, AttributeSyntax node, string? suggestion)
    {
        var parameters = (model.GetSymbolInfo(node).Symbol as IMethodSymbol)?.Parameters ?? [];
        if (Find("LOWER", "LOWERFROM", "ATLEAST") is not { } lower || Find("UPPER", "UPPERFROM", "ATMOST") is not { } upper
            || (Name(lower) == "ATLEAST" && !(Number(lower) > Number(upper))))
        {
            yield break;
        }

        // A member's name cannot stand where a number does, so a mixed pair swaps its labels.
        bool isMixed = Name(lower).EndsWith("FROM", StringComparison.Ordinal) != Name(upper).EndsWith("FROM", StringComparison.Ordinal);
        if (!isMixed || (lower.NameEquals is not null && upper.NameEquals is not null))
        {
            var swapped = node.ReplaceNodes([lower, upper], (old, _) => isMixed
                ? old.WithNameEquals(Relabel(old.NameEquals!, old == lower ? "Upper" : "Lower"))
                : old.WithExpression((old == lower ? upper : lower).Expression.WithTriviaFrom(old.Expression)));
            yield return Replace("Swap the bounds", document, node, swapped);
        }

        AttributeArgumentSyntax? Find(params string[] names) => node.ArgumentList?.Arguments.LastOrDefault(argument => names.Contains(Name(argument)));

        string Name(AttributeArgumentSyntax argument)
            => ((argument.NameEquals?.Name ?? argument.NameColon?.Name)?.Identifier.ValueText ?? parameters.ElementAtOrDefault(node.ArgumentList!.Arguments.IndexOf(argument))?.Name ?? "").ToUpperInvariant();

        double? Number(AttributeArgumentSyntax argument) => (model.GetConstantValue(argument.Expression).Value as IConvertible)?.ToDouble(null);
    }

    private static NameEqualsSyntax Relabel(NameEqualsSyntax label, string side)
        => label.WithName(SyntaxFactory.IdentifierName(side + label.Name.Identifier.ValueText.Substring(side.Length)).WithTriviaFrom(label.Name));
}
