using System.Globalization;
using System.Text.RegularExpressions;

namespace EnergyController.Data;

/// <summary>Reads times in any common spelling. Each keeps the clock time that it was written in.</summary>
internal static partial class Timestamps
{
    private const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly string[] Compact =
    [
        "yyyyMMdd HH:mm:ss",
        "yyyyMMdd HH:mm",
        "yyyyMMdd HHmmss",
        "yyyyMMdd HHmm",
        "yyyyMMdd'T'HHmmssK",
        "yyyyMMddHHmmss",
        "yyyyMMddHHmm",
        "yyyyMMdd",
    ];

    /// <summary>The ways to read 01/02/03: with the year, the day or the month first.</summary>
    public static DateTimeFormatInfo[] Orders { get; } = [Order("dd/MM/yyyy"), Order("MM/dd/yyyy"), Order("yyyy/MM/dd")];

    public static DateTimeOffset? Parse(string text, DateTimeFormatInfo order)
    {
        // A spreadsheet's count of days, between 1954 and 2118.
        bool isNumber = double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days);
        if (isNumber && days is > 20_000 and < 80_000)
        {
            return new(DateTime.FromOADate(0).AddMinutes(Math.Round(days * 24 * 60)), TimeSpan.Zero);
        }

        // Without a date, the parser would take today's.
        if (OnlyATime().IsMatch(text))
        {
            return null;
        }

        string plain = EndOfDay().Replace(text, "00:00");
        bool isTime = DateTimeOffset.TryParse(plain, order, Styles, out var time)
            || DateTimeOffset.TryParseExact(plain, Compact, order, Styles, out time);
        if (!isTime || time.Year is <= 1900 or >= 2200)
        {
            return null;
        }

        bool isEndOfDay = plain != text;
        return isEndOfDay ? time.AddDays(1) : time;
    }

    private static DateTimeFormatInfo Order(string pattern) => new() { ShortDatePattern = pattern };

    [GeneratedRegex("(?<=[ T])24:00")]
    private static partial Regex EndOfDay();

    [GeneratedRegex(@"^\d+:")]
    private static partial Regex OnlyATime();
}
