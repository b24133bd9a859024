using System.Text;
using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Code that keeps a method, or one call in it, from being vectorised.</summary>
/// <param name="Syntax">The very expression or statement.</param>
/// <param name="Reason">Why, as a clause.</param>
/// <param name="Remedy">What to write instead, as a clause.</param>
internal sealed record Obstacle(SyntaxNode Syntax, string Reason, string Remedy)
{
    private const int MaxQuoteLength = 50;

    /// <summary>Whether bounds over a box can still be computed through it.</summary>
    public bool TakesRanges { get; init; }

    /// <summary>Its file and line, without the folder, which would tie the build to one machine.</summary>
    public string Line()
    {
        var span = Syntax.GetLocation().GetMappedLineSpan();
        string line = "line " + Literals.Of(span.StartLinePosition.Line + 1);
        return span.Path.Length > 0 ? $"{span.Path.Split('/', '\\')[^1]}, {line}" : line;
    }

    /// <summary>The start of the code on one line, without comments.</summary>
    public string Quote()
    {
        var text = new StringBuilder();
        foreach (var token in Syntax.DescendantTokens())
        {
            if (text.Length + token.Text.Length > MaxQuoteLength)
            {
                return text.Append('…').ToString();
            }

            text.Append(token.Text).Append(token.HasTrailingTrivia ? " " : "");
        }

        return text.ToString().TrimEnd();
    }
}
