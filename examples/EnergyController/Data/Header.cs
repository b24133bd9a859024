namespace EnergyController.Data;

/// <summary>Which columns hold what.</summary>
/// <param name="Time">One column, or a date and a time of day, or none if no name says which.</param>
internal sealed record Header(Row Row, char Separator, int[] Time, PowerColumn Demand, PowerColumn Solar)
{
    private const int MostTitleLines = 50;

    private static readonly string[] DemandNames = ["gc", "consumption", "generalconsumption", "demand", "load"];
    private static readonly string[] SolarNames = ["gg", "generation", "grossgeneration", "solar", "pv"];

    /// <summary>The first line that names both columns, with any separator. The next line may give their units.</summary>
    public static Header Find(string[] lines)
    {
        for (int line = 1; line <= Math.Min(lines.Length, MostTitleLines); line++)
        {
            foreach (char separator in ",;\t|")
            {
                if (Row.Parse([lines[line - 1]], line, separator) is [var row] && PowerColumn.Find(row, DemandNames) is { } demand && PowerColumn.Find(row, SolarNames) is { } solar)
                {
                    var time = TimeColumns(row, demand, solar);
                    return line < lines.Length && Row.Parse([lines[line]], line + 1, separator) is [var units] && !string.Concat(units.Cells).Any(char.IsDigit)
                        && demand.WithUnitIn(units) is { } demandInUnit && solar.WithUnitIn(units) is { } solarInUnit
                        ? new(row with { Line = units.Line }, separator, time, demandInUnit, solarInUnit)
                        : new(row, separator, time, demand, solar);
                }
            }
        }

        throw new InvalidDataException("no header was found. A CSV file needs a line that names a time column, GC (or consumption) and GG (or generation).");
    }

    /// <summary>The rows below it, but for asides and repeats of the header.</summary>
    public List<Row> ReadRows(string[] lines)
    {
        var rows = Row.Parse(lines.AsSpan(Row.Line), Row.Line + 1, Separator);
        rows.RemoveAll(row => row.IsAside || row.Cells.SequenceEqual(Row.Cells));
        return rows.Find(row => row.Cells.Skip(Row.Cells.Length).Any(cell => cell != "")) is { } wide
            ? throw wide.Fault($"it has {wide.Cells.Length} cells, but the header has {Row.Cells.Length}. Decimal commas need semicolons between the cells, or quotes.")
            : rows;
    }

    /// <summary>The columns of the time. Without a name, it is the first that looks like one, since row numbers may come before it.</summary>
    public int[] TimeIn(Row first)
    {
        int[] others = [.. Enumerable.Range(0, Row.Cells.Length).Where(column => column != Demand.Index && column != Solar.Index && first[column] != "")];
        return Time.Length > 0 ? Time : [others.FirstOrDefault(column => first[column].Length >= 5, others.FirstOrDefault())];
    }

    private static int[] TimeColumns(Row row, PowerColumn demand, PowerColumn solar)
    {
        int[] others = [.. Enumerable.Range(0, row.Cells.Length).Except([demand.Index, solar.Index])];
        int[] Named(params string[] names) => [.. others.Where(column => names.Contains(PowerColumn.Letters(row[column].Split('(', '[')[0]))).Take(1)];
        return Named("timestamp", "datetime", "localtime") is [var stamp] ? [stamp]
            : (int[])[.. Named("date", "day"), .. Named("time")] is [_, ..] and var parts ? parts
            : others.Length > 0 ? []
            : throw row.Fault("the header has no column for the time.");
    }
}
