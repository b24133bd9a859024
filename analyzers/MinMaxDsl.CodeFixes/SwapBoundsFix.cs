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
    private const string Title = "Swap the bounds";

    private protected override IEnumerable<CodeAction> Offer(
        Document document, SemanticModel model, AttributeSyntax node, string? suggestion)
    {
        var arguments = NamedArguments(node, model);
        var lower = arguments.FindLast(argument => argument.Name is "LOWER" or "LOWERFROM" or "ATLEAST");
        var upper = arguments.FindLast(argument => argument.Name is "UPPER" or "UPPERFROM" or "ATMOST");
        if (lower is null || upper is null)
        {
            yield break;
        }

        // Limits can be unusable in other ways than being reversed.
        if (lower.Name == "ATLEAST" && !(ValueOf(lower.Syntax, model) > ValueOf(upper.Syntax, model)))
        {
            yield break;
        }

        // A member's name cannot stand where a number does, so a mixed pair swaps its labels.
        if (lower.NamesMember == upper.NamesMember)
        {
            yield return Replace(Title, document, node, SwapValues(node, lower.Syntax, upper.Syntax));
        }
        else if (lower.Syntax.NameEquals is not null && upper.Syntax.NameEquals is not null)
        {
            yield return Replace(Title, document, node, SwapLabels(node, lower.Syntax, upper.Syntax));
        }
    }

    private static List<Argument> NamedArguments(AttributeSyntax attribute, SemanticModel model)
    {
        var parameters = (model.GetSymbolInfo(attribute).Symbol as IMethodSymbol)?.Parameters ?? [];
        var arguments = attribute.ArgumentList?.Arguments ?? default;
        var named = new List<Argument>();
        for (int i = 0; i < arguments.Count; i++)
        {
            var label = arguments[i].NameEquals?.Name ?? arguments[i].NameColon?.Name;
            string name = label?.Identifier.ValueText ?? parameters.ElementAtOrDefault(i)?.Name ?? "";
            named.Add(new(name.ToUpperInvariant(), arguments[i]));
        }

        return named;
    }

    private static double? ValueOf(AttributeArgumentSyntax argument, SemanticModel model)
        => (model.GetConstantValue(argument.Expression).Value as IConvertible)?.ToDouble(null);

    private static AttributeSyntax SwapValues(AttributeSyntax node, AttributeArgumentSyntax lower, AttributeArgumentSyntax upper)
        => node.ReplaceNodes([lower, upper], (old, _) =>
        {
            var other = old == lower ? upper : lower;
            return old.WithExpression(other.Expression.WithTriviaFrom(old.Expression));
        });

    private static AttributeSyntax SwapLabels(AttributeSyntax node, AttributeArgumentSyntax lower, AttributeArgumentSyntax upper)
        => node.ReplaceNodes([lower, upper], (old, _) => old.WithNameEquals(Relabel(old.NameEquals!, old == lower ? "Upper" : "Lower")));

    private static NameEqualsSyntax Relabel(NameEqualsSyntax label, string side)
    {
        string suffix = label.Name.Identifier.ValueText.Substring(side.Length);
        return label.WithName(SyntaxFactory.IdentifierName(side + suffix).WithTriviaFrom(label.Name));
    }

    /// <summary>An argument, with the name of its parameter or property in capitals.</summary>
    private sealed record Argument(string Name, AttributeArgumentSyntax Syntax)
    {
        public bool NamesMember => Name.EndsWith("FROM", StringComparison.Ordinal);
    }
}
