using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Declarations;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>Checks the text of a unit, wherever its attribute stands.</summary>
internal static class UnitSpelling
{
    public static Diagnostic? Check(AttributeSyntax attribute, SemanticModel model, CancellationToken cancellation)
    {
        // Binding is dear, so the spelling of the attribute filters first.
        var arguments = attribute.ArgumentList?.Arguments ?? default;
        var argument = attribute.Name.GetLastToken().ValueText is "Unit" or "UnitAttribute"
            ? arguments.FirstOrDefault()
            : arguments.FirstOrDefault(candidate => candidate.NameEquals?.Name.Identifier.ValueText == "Unit");
        if (argument is not { ContainsDiagnostics: false, Expression: var expression })
        {
            return null;
        }

        object? constant = expression is LiteralExpressionSyntax literal ? literal.Token.Value : model.GetConstantValue(expression, cancellation).Value;
        return constant is string text && UnitParser.Parse(text) is { Flaw: { } flaw } parsed && Annotation.KindOf(model.GetTypeInfo(attribute, cancellation).Type) is not null
            ? Diagnostic.Create(UnitRules.Unreadable, expression.GetLocation(), Rule.Suggesting(parsed.Correction), text, flaw)
            : null;
    }
}
