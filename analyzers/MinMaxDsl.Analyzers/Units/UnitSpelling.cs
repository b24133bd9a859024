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
        if (UnitArgument(attribute) is not { ContainsDiagnostics: false, Expression: var expression })
        {
            return null;
        }

        object? constant = expression is LiteralExpressionSyntax literal
            ? literal.Token.Value
            : model.GetConstantValue(expression, cancellation).Value;
        if (constant is not string text || UnitParser.Parse(text) is not { Flaw: { } flaw } parsed)
        {
            return null;
        }

        bool isOurs = Annotation.KindOf(model.GetTypeInfo(attribute, cancellation).Type) is not null;
        var properties = Rule.Suggesting(parsed.Correction);
        return isOurs ? Diagnostic.Create(UnitRules.Unreadable, expression.GetLocation(), properties, text, flaw) : null;
    }

    private static AttributeArgumentSyntax? UnitArgument(AttributeSyntax attribute)
    {
        var arguments = attribute.ArgumentList?.Arguments ?? default;
        return attribute.Name.GetLastToken().ValueText is "Unit" or "UnitAttribute"
            ? arguments.FirstOrDefault()
            : arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == "Unit");
    }
}
