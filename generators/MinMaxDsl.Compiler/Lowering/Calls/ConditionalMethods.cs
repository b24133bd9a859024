using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Decides whether the C# compiler keeps a call of a <c>[Conditional]</c> method.</summary>
internal static class ConditionalMethods
{
    /// <summary>The preprocessor symbols of which one must be defined; none for an ordinary method.</summary>
    public static List<string> SymbolsOf(IMethodSymbol method)
        => method.GetAttributes()
            .Where(attribute => attribute.AttributeClass?.Name == "ConditionalAttribute")
            .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value)
            .OfType<string>()
            .ToList();

    public static bool IsDefined(string symbol, SyntaxTree file)
    {
        bool isDefined = file.Options.PreprocessorSymbolNames.Contains(symbol);
        foreach (var trivia in file.GetCompilationUnitRoot().GetLeadingTrivia())
        {
            isDefined = trivia.GetStructure() switch
            {
                DefineDirectiveTriviaSyntax { IsActive: true } define when define.Name.ValueText == symbol => true,
                UndefDirectiveTriviaSyntax { IsActive: true } undefine when undefine.Name.ValueText == symbol => false,
                _ => isDefined,
            };
        }

        return isDefined;
    }
}
