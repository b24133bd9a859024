using System.Globalization;
using EnergyController.Model;
using static System.FormattableString;

namespace EnergyController.Data;

/// <summary>Reads homes from CSV files that have a time, a consumption and a generation for each half hour.</summary>
internal static class HomeFile
{
    private static readonly TimeSpan Step = TimeSpan.FromHours(Home.Step);

    /// <summary>The home of one file, or those of a folder's CSV files in the order of their names.</summary>
    /// <exception cref="InvalidDataException">A file is unusable. The message names it, the line and the cause.</exception>
    public static Home[] ReadAll(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [Read(path)] : throw new InvalidDataException($"There is no file or folder '{path}'.");
        }

        // The default options pass over hidden files, such as those that macOS leaves beside each copy.
        string[] files = Directory.GetFiles(path, "*.csv", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false });
        return files.Length > 0 ? [.. files.Order(StringComparer.Ordinal).Select(Read)] : throw new InvalidDataException($"The folder '{path}' has no .csv file.");
    }

    private static Home Read(string path)
    {
        try
        {
            string[] lines = TextFile.ReadLines(path);
            var header = Header.Find(lines);
            var rows = header.ReadRows(lines);
            if (rows.Count == 0)
            {
                throw header.Row.Fault("no rows follow the header.");
            }

            var record = InOrder(rows, header.TimeIn(rows[0]));
            double[] demand = [.. record.Select(entry => header.Demand.Read(entry.Row))], solar = [.. record.Select(entry => header.Solar.Read(entry.Row))];
            CheckWholeDays(record);
            return demand.Sum() > 0
                ? new(Path.GetFileName(path), ((int)record[0].Time.DayOfWeek + 6) % 7, demand, solar)
                : throw new InvalidDataException($"{header.Demand.Name} is 0 throughout, so the cost of a kWh has no meaning.");
        }
        catch (Exception fault) when (fault is InvalidDataException or NotSupportedException)
        {
            throw new InvalidDataException($"{path}: {fault.Message}", fault);
        }
    }

    // Only the right order of day and month makes one day follow another.
    private static List<(Row Row, DateTimeOffset Time)> InOrder(List<Row> rows, int[] columns)
    {
        string Text(Row row) => string.Join(' ', columns.Select(column => row[column])).Trim();
        (Row Row, DateTimeOffset? Time)[] Reading(DateTimeFormatInfo order) => [.. rows.Select(row => (row, Time: Timestamps.Parse(Text(row), order))).OrderBy(entry => entry.Time)];

        var reading = Timestamps.Orders.Select(Reading).MinBy(entries => entries.Skip(1).Where((entry, i) => entry.Time - entries[i].Time != Step).Count())!;
        if (reading[0] is (var unreadable, null))
        {
            throw unreadable.Fault(Text(unreadable) == "" ? "the time is empty." : $"'{Text(unreadable)}' is not a date and time such as 2011-07-01 00:30.");
        }

        List<(Row Row, DateTimeOffset Time)> record = [.. reading.Select(entry => (entry.Row, entry.Time!.Value))];
        foreach (var (earlier, later) in record.Zip(record.Skip(1)).Where(pair => pair.Second.Time - pair.First.Time != Step))
        {
            double minutes = (later.Time - earlier.Time).TotalMinutes;
            string cause = minutes == 0 ? "repeats the time" : Invariant($"comes {minutes:0.###} minutes after '{Text(earlier.Row)}'");
            string hint = minutes is 0 or 90 && later.Time.Hour is >= 1 and <= 3 ? " If the clocks changed here, write standard time or offsets such as +10:00." : "";
            throw later.Row.Fault($"'{Text(later.Row)}' {cause} on line {earlier.Row.Line}. There must be one row for every half hour.{hint}");
        }

        return record;
    }

    // A record that starts at 00:30 stamps each half hour with its end.
    private static void CheckWholeDays(List<(Row Row, DateTimeOffset Time)> record)
    {
        if (record[0].Time.TimeOfDay != TimeSpan.Zero && (record[0].Time.TimeOfDay != Step || record.Count % Home.StepsPerDay != 0))
        {
            throw record[0].Row.Fault(Invariant($"the record starts at {record[0].Time:HH:mm}. It must cover whole days, from a midnight on."));
        }

        if (record.Count % Home.StepsPerDay != 0)
        {
            throw record[^1].Row.Fault($"the last day has {record.Count % Home.StepsPerDay} of its {Home.StepsPerDay} half hours. The record must cover whole days.");
        }

        if (record.Count < 7 * Home.StepsPerDay)
        {
            throw record[^1].Row.Fault($"the record ends after {record.Count / Home.StepsPerDay} of the 7 days that it needs at least.");
        }
    }
}
