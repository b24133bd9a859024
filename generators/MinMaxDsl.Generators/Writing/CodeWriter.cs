using System.Text;

namespace MinMaxDsl.Generators.Writing;

/// <summary>Builds indented C# text, with the same line ends on every system.</summary>
internal sealed class CodeWriter
{
    private readonly List<(int Depth, string Text)> _lines = [];
    private int _depth;

    public void Line(string text) => _lines.Add((_depth, text));

    /// <summary>Leaves a blank line, unless a block has just opened.</summary>
    public void Gap()
    {
        if (_lines.Count > 0 && _lines[^1].Text is not ("{" or ""))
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
        _depth++;
        return new Scope(this, close);
    }

    public void Append(CodeWriter other) => _lines.AddRange(other._lines.Select(line => (line.Depth + _depth, line.Text)));

    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var (depth, line) in _lines)
        {
            text.Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line).Append('\n');
        }

        return text.ToString();
    }

    internal readonly struct Scope(CodeWriter writer, string close) : IDisposable
    {
        public void Dispose()
        {
            if (writer._lines[^1].Text.Length == 0)
            {
                writer._lines.RemoveAt(writer._lines.Count - 1);
            }

            writer._depth--;
            writer.Line(close);
        }
    }
}
