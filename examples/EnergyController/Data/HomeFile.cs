using System.Globalization;
using EnergyController.Model;
using static System.FormattableString;

namespace EnergyController.Data;

/// <summary>Reads homes from CSV files that have a time, a consumption and a generation for each half hour.</summary>
internal static class HomeFile
{
    private const int MinDays = 7;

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
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };
        string[] files = Directory.GetFiles(path, "*.csv", options);
        if (files.Length == 0)
        {
            throw new InvalidDataException($"The folder '{path}' has no .csv file.");
        }

        return [.. files.Order(StringComparer.Ordinal).Select(Read)];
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
            double[] demand = [.. record.Select(entry => header.Demand.Read(entry.Row))];
            double[] solar = [.. record.Select(entry => header.Solar.Read(entry.Row))];
            CheckWholeDays(record);
            if (demand.Sum() == 0)
            {
                throw new InvalidDataException($"{header.Demand.Name} is 0 throughout, so the cost of a kWh has no meaning.");
            }

            int daysSinceMonday = ((int)record[0].Time.DayOfWeek + 6) % 7;
            return new(Path.GetFileName(path), daysSinceMonday, demand, solar);
        }
        catch (Exception fault) when (fault is InvalidDataException or NotSupportedException)
        {
            throw new InvalidDataException($"{path}: {fault.Message}", fault);
        }
    }

    // Only the right order of day and month makes one day follow another.
    private static List<(Row Row, DateTimeOffset Time)> InOrder(List<Row> rows, int[] columns)
    {
        var reading = Timestamps.Orders.Select(ReadTimes).MinBy(CountIrregularSteps)!;
        if (reading[0] is (var unreadable, null))
        {
            string text = Text(unreadable);
            throw unreadable.Fault(text == "" ? "the time is empty." : $"'{text}' is not a date and time such as 2011-07-01 00:30.");
        }

        List<(Row Row, DateTimeOffset Time)> record = [.. reading.Select(entry => (entry.Row, entry.Time!.Value))];
        CheckHalfHours(record, Text);
        return record;

        string Text(Row row) => string.Join(' ', columns.Select(column => row[column])).Trim();

        // Unreadable times sort first.
        (Row Row, DateTimeOffset? Time)[] ReadTimes(DateTimeFormatInfo order)
            => [.. rows.Select(row => (row, Time: Timestamps.Parse(Text(row), order))).OrderBy(entry => entry.Time)];
    }

    private static int CountIrregularSteps((Row Row, DateTimeOffset? Time)[] entries)
        => entries.Zip(entries.Skip(1)).Count(pair => pair.Second.Time - pair.First.Time != Step);

    private static void CheckHalfHours(List<(Row Row, DateTimeOffset Time)> record, Func<Row, string> timeText)
    {
        foreach (var (earlier, later) in record.Zip(record.Skip(1)))
        {
            var gap = later.Time - earlier.Time;
            if (gap == Step)
            {
                continue;
            }

            double minutes = gap.TotalMinutes;
            string cause = minutes == 0 ? "repeats the time" : Invariant($"comes {minutes:0.###} minutes after '{timeText(earlier.Row)}'");
            bool mayBeClockChange = minutes is 0 or 90 && later.Time.Hour is >= 1 and <= 3;
            string hint = mayBeClockChange ? " If the clocks changed here, write standard time or offsets such as +10:00." : "";
            throw later.Row.Fault(
                $"'{timeText(later.Row)}' {cause} on line {earlier.Row.Line}. There must be one row for every half hour.{hint}");
        }
    }

    private static void CheckWholeDays(List<(Row Row, DateTimeOffset Time)> record)
    {
        var (days, extraSteps) = Math.DivRem(record.Count, Home.StepsPerDay);
        var (firstRow, start) = record[0];

        // A record that starts at 00:30 stamps each half hour with its end.
        bool stampsEnds = start.TimeOfDay == Step && extraSteps == 0;
        if (start.TimeOfDay != TimeSpan.Zero && !stampsEnds)
        {
            throw firstRow.Fault(Invariant($"the record starts at {start:HH:mm}. It must cover whole days, from a midnight on."));
        }

        var lastRow = record[^1].Row;
        if (extraSteps != 0)
        {
            throw lastRow.Fault($"the last day has {extraSteps} of its {Home.StepsPerDay} half hours. The record must cover whole days.");
        }

        if (days < MinDays)
        {
            throw lastRow.Fault($"the record ends after {days} of the {MinDays} days that it needs at least.");
        }
    }
}
