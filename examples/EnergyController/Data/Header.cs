namespace EnergyController.Data;

/// <summary>Which columns hold what.</summary>
/// <param name="Time">One column, or a date and a time of day, or none if no name says which.</param>
internal sealed record Header(Row Row, char Separator, int[] Time, PowerColumn Demand, PowerColumn Solar)
{
    private const int MaxTitleLines = 50;
    private const int MinTimeLength = 5;

    private static readonly string[] DemandNames = ["gc", "consumption", "generalconsumption", "demand", "load"];
    private static readonly string[] SolarNames = ["gg", "generation", "grossgeneration", "solar", "pv"];

    /// <summary>The first line that names both columns, with any separator. The next line may give their units.</summary>
    public static Header Find(string[] lines)
    {
        for (int line = 1; line <= Math.Min(lines.Length, MaxTitleLines); line++)
        {
            foreach (char separator in ",;\t|")
            {
                if (TryRead(lines, line, separator) is { } header)
                {
                    return header.WithUnitsBelow(lines);
                }
            }
        }

        throw new InvalidDataException(
            "no header was found. A CSV file needs a line that names a time column, GC (or consumption) and GG (or generation).");
    }

    /// <summary>The rows below it, but for asides and repeats of the header.</summary>
    public List<Row> ReadRows(string[] lines)
    {
        var rows = Row.Parse(lines.AsSpan(Row.Line), Row.Line + 1, Separator);
        rows.RemoveAll(row => row.IsAside || row.Cells.SequenceEqual(Row.Cells));
        if (rows.Find(row => row.Cells.Skip(Row.Cells.Length).Any(cell => cell != "")) is { } wide)
        {
            throw wide.Fault(
                $"it has {wide.Cells.Length} cells, but the header has {Row.Cells.Length}. "
                + "Decimal commas need semicolons between the cells, or quotes.");
        }

        return rows;
    }

    /// <summary>
    /// The columns of the time. Without a name, it is the first that looks like one, since row numbers may come before it.
    /// </summary>
    public int[] TimeIn(Row first)
    {
        if (Time.Length > 0)
        {
            return Time;
        }

        int[] filled = [.. OtherColumns(Row, Demand, Solar).Where(column => first[column] != "")];
        return [filled.FirstOrDefault(column => first[column].Length >= MinTimeLength, filled.FirstOrDefault())];
    }

    private static Header? TryRead(string[] lines, int line, char separator)
    {
        if (ParseLine(lines, line, separator) is { } row
            && PowerColumn.Find(row, DemandNames) is { } demand
            && PowerColumn.Find(row, SolarNames) is { } solar)
        {
            return new(row, separator, TimeColumns(row, demand, solar), demand, solar);
        }

        return null;
    }

    private static Row? ParseLine(string[] lines, int line, char separator)
        => line <= lines.Length && Row.Parse([lines[line - 1]], line, separator) is [var row] ? row : null;

    private static int[] OtherColumns(Row row, PowerColumn demand, PowerColumn solar)
        => [.. Enumerable.Range(0, row.Cells.Length).Except([demand.Index, solar.Index])];

    private static int[] TimeColumns(Row row, PowerColumn demand, PowerColumn solar)
    {
        int[] others = OtherColumns(row, demand, solar);
        if (others.Length == 0)
        {
            throw row.Fault("the header has no column for the time.");
        }

        int[] stamp = FirstNamed("timestamp", "datetime", "localtime");
        return stamp.Length > 0 ? stamp : [.. FirstNamed("date", "day"), .. FirstNamed("time")];

        int[] FirstNamed(params string[] names) => [.. others.Where(column => names.Contains(BareName(column))).Take(1)];

        string BareName(int column) => PowerColumn.Letters(row[column].Split('(', '[')[0]);
    }

    private Header WithUnitsBelow(string[] lines)
    {
        if (ParseLine(lines, Row.Line + 1, Separator) is not { } units || string.Concat(units.Cells).Any(char.IsDigit))
        {
            return this;
        }

        if (Demand.WithUnitIn(units) is { } demand && Solar.WithUnitIn(units) is { } solar)
        {
            return this with { Row = Row with { Line = units.Line }, Demand = demand, Solar = solar };
        }

        return this;
    }
}
