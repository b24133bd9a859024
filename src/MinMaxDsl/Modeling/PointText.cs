using System.Globalization;
using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>Writes designs and scenarios with the names, labels and units of their variables.</summary>
internal static class PointText
{
    private const int MostElements = 8;

    public static string Quantity(double value, string? unit, bool exact = false)
    {
        string number = (value + 0.0).ToString(exact || (double.IsInteger(value) && Math.Abs(value) < 1e7) ? "R" : "G6", CultureInfo.InvariantCulture)
            .Replace("E+0", "e", StringComparison.Ordinal).Replace("E+", "e", StringComparison.Ordinal)
            .Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e');
        return string.IsNullOrEmpty(unit) || unit == "1" ? number : $"{number} {unit}";
    }

    /// <summary>The variables that are named in <paramref name="only"/>, or all of them, on one line.</summary>
    public static string Line(IReadOnlyList<VariableInfo> variables, double[] point, IReadOnlyList<string>? only, bool exact = false)
        => string.Join(", ", Entries(variables, point, only, exact).Select(entry => $"{entry.Name} = {entry.Text}"));

    /// <summary>A design and a scenario with every digit, so that the call can be repeated.</summary>
    public static string Exact(ProblemInfo info, double[] design, double[] scenario, IReadOnlyList<string>? only)
        => Line([.. info.DesignVariables, .. info.UncertainVariables], [.. design, .. scenario], only, exact: true);

    public static List<(string Name, string Text)> Entries(IReadOnlyList<VariableInfo> variables, double[] point, IReadOnlyList<string>? only, bool exact = false)
    {
        var entries = new List<(string, string)>();
        int place = 0;
        foreach (var variable in variables)
        {
            if (only is null || only.Contains(variable.Name))
            {
                entries.Add((variable.Name, Value(variable, point[place..(place + variable.Length)], exact)));
            }

            place += variable.Length;
        }

        return entries;
    }

    private static string Value(VariableInfo variable, double[] values, bool exact)
    {
        string Element(double value) => variable.Labels?.GetValueOrDefault(value) ?? Quantity(value, null, exact);

        string unit = string.IsNullOrEmpty(variable.Unit) || variable.Unit == "1" ? "" : " " + variable.Unit;
        if (!variable.IsVector)
        {
            return Element(values[0]) + unit;
        }

        if (values.Length <= MostElements || exact)
        {
            return $"[{string.Join(", ", values.Select(Element))}]{unit}";
        }

        if (variable.Labels?.GetValueOrDefault(1) == "true" && values.Count(1.0) <= 4 * MostElements)
        {
            return Invariant($"true at [{string.Join(", ", Enumerable.Range(0, values.Length).Where(i => values[i] == 1))}] of {values.Length}");
        }

        string range = variable.Labels is null ? $" from {Element(values.Min())} to {Element(values.Max())}" : "";
        return Invariant($"[{string.Join(", ", values[..4].Select(Element))}, ..., {Element(values[^1])}]{unit} ({values.Length} values{range})");
    }
}
