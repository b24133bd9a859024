using System.Text;
using nietras.SeparatedValues;

namespace EnergyController.Data;

/// <summary>The trimmed cells of a row, and the line of the file on which it starts.</summary>
internal sealed record Row(int Line, string[] Cells)
{
    /// <summary>A cell; empty past the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Whether it is blank, a comment, a Markdown fence or a spreadsheet's total.</summary>
    public bool IsAside => Array.Find(Cells, cell => cell != "") is not { } first
        || this[0].StartsWith("# ", StringComparison.Ordinal)
        || first.StartsWith("```", StringComparison.Ordinal)
        || PowerColumn.Letters(first) is "total" or "totals" or "sum";

    public static List<Row> Parse(ReadOnlySpan<string> lines, int firstLine, char separator)
    {
        using var reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All })
            .FromText(string.Join('\n', lines));
        List<Row> rows = [];
        int line = firstLine;
        foreach (var row in reader)
        {
            // A quoted cell may hold line breaks.
            int next = line + 1 + row.Span.Count('\n');
            string[] cells = new string[row.ColCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].ToString().Normalize(NormalizationForm.FormKC).Trim().Trim('\ufeff', '\u200b');
            }

            rows.Add(new(line, cells));
            line = next;
        }

        return rows;
    }

    public InvalidDataException Fault(string message) => new($"line {Line}: {message}");
}
