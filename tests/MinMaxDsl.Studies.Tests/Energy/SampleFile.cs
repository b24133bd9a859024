using System.Globalization;

namespace MinMaxDsl.Studies.Tests.Energy;

/// <summary>An invented week from Friday 1 July 2011, in which every date can be read with the day or the month first.</summary>
internal static class SampleFile
{
    public const int Steps = 7 * 48;

    public static double[] Demand { get; } = [.. Enumerable.Range(0, Steps).Select(step => (250 + step) / 1000.0)];

    public static double[] Solar { get; } =
        [.. Enumerable.Range(0, Steps).Select(step => step % 48 is > 16 and < 34 ? (1500 + step) / 1000.0 : 0)];

    public static string Plain => Text();

    /// <param name="header">The lines above the rows.</param>
    /// <param name="row">A row's format, of the time, the demand, the generation, a spreadsheet's day number and the row's number.</param>
    /// <param name="hours">The factor on each power.</param>
    /// <param name="shift">The minutes added to each time.</param>
    public static string Text(string header = ",GC,GG", string row = "{0:yyyy-MM-dd HH:mm:ss},{1},{2}", double hours = 1, int shift = 0)
        => string.Join('\n', Enumerable.Range(0, Steps).Select(step =>
        {
            var time = new DateTime(2011, 7, 1).AddMinutes((30 * step) + shift);
            return string.Format(CultureInfo.InvariantCulture, row, time, Demand[step] * hours, Solar[step] * hours, time.ToOADate(), step);
        }).Prepend(header)) + "\n";

    /// <summary>The plain file with one line replaced, or removed.</summary>
    public static string With(int line, string text)
        => string.Join('\n', Plain.Split('\n').Select((old, index) => index == line - 1 ? text : old).Where(kept => kept is not null));
}
