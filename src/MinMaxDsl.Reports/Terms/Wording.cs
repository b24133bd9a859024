using System.Globalization;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Terms;

/// <summary>Writes figures and names for people, the same in every culture.</summary>
internal static class Wording
{
    public static string Number(double value, string? unit = null) => double.IsNaN(value) ? "NaN" : PointText.Quantity(value, unit);

    public static string Exact(double value, string? unit = null) => PointText.Quantity(value, unit, exact: true);

    public static string Title(string name, string? unit) => string.IsNullOrEmpty(unit) || unit == "1" ? name : $"{name} ({unit})";

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('x') ? "es" : "s")}");

    public static string Time(TimeSpan time)
        => time.TotalMinutes >= 1 ? Invariant($"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}")
            : time.TotalSeconds >= 1 ? Invariant($"{time.TotalSeconds:0.0} s")
            : time.TotalMilliseconds >= 10 ? Invariant($"{time.TotalMilliseconds:0} ms") : Invariant($"{time.TotalMilliseconds:0.0} ms");

    public static string Limits(OutputInfo output)
        => output.IsObjective ? output.Maximize ? "maximise" : "minimise"
            : output.AtLeast == output.Ceiling ? "exactly " + Number(output.Ceiling, output.Unit)
            : !double.IsFinite(output.AtLeast) ? "at most " + Number(output.Ceiling, output.Unit)
            : !double.IsFinite(output.Ceiling) ? "at least " + Number(output.AtLeast, output.Unit)
            : $"{Number(output.AtLeast)} to {Number(output.Ceiling, output.Unit)}";

    /// <summary>The first few of some names, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> names, int most = 8)
        => string.Join(", ", names.Take(most)) + (names.Count > most ? Invariant($" and {names.Count - most:N0} more") : "");

    /// <summary>Text without its middle, since an index or a unit stands at the end.</summary>
    public static string Shortened(string text, int most)
    {
        var letters = new StringInfo(text);
        int length = letters.LengthInTextElements, tail = most / 3;
        return length <= most ? text : $"{letters.SubstringByTextElements(0, most - tail - 1)}…{(tail == 0 ? "" : letters.SubstringByTextElements(length - tail))}";
    }

    /// <summary>Text without the characters that could steer a terminal, reorder their neighbours, or make XML invalid.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\t' or '\n' or '\r' => " ",
        < 0x20 or (>= 0x7F and < 0xA0) or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF => "\uFFFD",
        _ => rune.ToString(),
    }));
}
