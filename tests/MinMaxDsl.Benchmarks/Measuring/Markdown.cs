namespace MinMaxDsl.Benchmarks.Measuring;

internal static class Markdown
{
    /// <summary>Prints a table whose first row is its head, padded so that it also reads well in a terminal.</summary>
    public static void Table(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string[] rule = [.. widths.Select((width, column) => column == 0 ? new string('-', width) : ":".PadLeft(width, '-'))];
        Console.WriteLine();
        foreach (string[] row in rows.Skip(1).Prepend(rule).Prepend(rows[0]))
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }

    public static void Target(bool met, string target, string measured)
        => Console.WriteLine($"- {(met ? "Met" : "MISSED")}: {target} ({measured}).");
}
