using System.Text;

namespace MinMaxDsl.Generators.Writing;

/// <summary>Builds indented C# text, with the same line ends on every system.</summary>
internal sealed class CodeWriter
{
    private const int IndentWidth = 4;

    private readonly List<(int Depth, string Text)> lines = [];
    private int depth;

    public void Line(string text) => lines.Add((depth, text));

    /// <summary>Leaves a blank line, unless a block has just opened.</summary>
    public void Gap()
    {
        if (lines.Count > 0 && lines[^1].Text is not ("{" or ""))
        {
            Line("");
        }
    }

    /// <summary>Opens a block, which disposing closes.</summary>
    public Scope Block(string? header, string open = "{", string close = "}")
    {
        if (header is not null)
        {
            Line(header);
        }

        Line(open);
        depth++;
        return new Scope(this, close);
    }

    public void Append(CodeWriter other) => lines.AddRange(other.lines.Select(line => (line.Depth + depth, line.Text)));

    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var (level, line) in lines)
        {
            text.Append(' ', line.Length == 0 ? 0 : IndentWidth * level).Append(line).Append('\n');
        }

        return text.ToString();
    }

    internal readonly struct Scope(CodeWriter writer, string close) : IDisposable
    {
        public void Dispose()
        {
            if (writer.lines[^1].Text.Length == 0)
            {
                writer.lines.RemoveAt(writer.lines.Count - 1);
            }

            writer.depth--;
            writer.Line(close);
        }
    }
}
