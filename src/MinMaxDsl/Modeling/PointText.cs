using System.Globalization;
using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>Writes designs and scenarios with the names, labels and units of their variables.</summary>
/// <remarks>MinMaxDsl.Reports compiles this file too, so it uses the public interface only.</remarks>
internal static class PointText
{
    // A longer vector is cut to its first elements and its last, or, if it holds flags, to the indices of those that are set.
    private const int MaxElements = 8;
    private const int LeadingElements = 4;
    private const int MaxSetFlags = 32;

    // Whole numbers below this are written in full.
    private const double MaxPlainInteger = 1e7;

    public static string Quantity(double value, string? unit, bool exact = false)
    {
        bool hasAllDigits = exact || (double.IsInteger(value) && Math.Abs(value) < MaxPlainInteger);

        // Adding zero turns -0 into 0.
        string number = (value + 0.0).ToString(hasAllDigits ? "R" : "G6", CultureInfo.InvariantCulture);
        return ShortenExponent(number) + UnitSuffix(unit);
    }

    /// <summary>The variables that are named in <paramref name="only"/>, or all of them, on one line.</summary>
    public static string Line(IReadOnlyList<VariableInfo> variables, double[] point, IReadOnlyList<string>? only, bool exact = false)
        => string.Join(", ", Entries(variables, point, only, exact).Select(entry => $"{entry.Name} = {entry.Text}"));

    /// <summary>The name of the variable, or of its element, at an index of a flat vector.</summary>
    public static string NameAt(IReadOnlyList<VariableInfo> variables, int index)
    {
        foreach (var variable in variables)
        {
            if (index < variable.Length)
            {
                return variable.IsVector ? Invariant($"{variable.Name}[{index}]") : variable.Name;
            }

            index -= variable.Length;
        }

        throw new ArgumentOutOfRangeException(nameof(index));
    }

    /// <summary>A design and a scenario with every digit, so that the call can be repeated.</summary>
    public static string Exact(ProblemInfo info, double[] design, double[] scenario, IReadOnlyList<string>? only)
        => Line([.. info.DesignVariables, .. info.UncertainVariables], [.. design, .. scenario], only, exact: true);

    public static List<(string Name, string Text)> Entries(
        IReadOnlyList<VariableInfo> variables, double[] point, IReadOnlyList<string>? only, bool exact = false)
    {
        var entries = new List<(string, string)>();
        int start = 0;
        foreach (var variable in variables)
        {
            if (only is null || only.Contains(variable.Name))
            {
                entries.Add((variable.Name, Value(variable, point[start..(start + variable.Length)], exact)));
            }

            start += variable.Length;
        }

        return entries;
    }

    private static string ShortenExponent(string number) => number
        .Replace("E+0", "e", StringComparison.Ordinal)
        .Replace("E+", "e", StringComparison.Ordinal)
        .Replace("E-0", "e-", StringComparison.Ordinal)
        .Replace('E', 'e');

    private static string UnitSuffix(string? unit) => string.IsNullOrEmpty(unit) || unit == "1" ? "" : " " + unit;

    private static string Value(VariableInfo variable, double[] values, bool exact)
    {
        string Element(double value) => variable.Labels?.GetValueOrDefault(value) ?? Quantity(value, null, exact);

        string unit = UnitSuffix(variable.Unit);
        if (!variable.IsVector)
        {
            return Element(values[0]) + unit;
        }

        if (values.Length <= MaxElements || exact)
        {
            return $"[{string.Join(", ", values.Select(Element))}]{unit}";
        }

        if (variable.Labels?.GetValueOrDefault(1) == "true" && values.Count(1.0) <= MaxSetFlags)
        {
            string indices = string.Join(", ", Enumerable.Range(0, values.Length).Where(i => values[i] == 1));
            return Invariant($"true at [{indices}] of {values.Length}");
        }

        string leading = string.Join(", ", values[..LeadingElements].Select(Element));
        string range = variable.Labels is null ? $" from {Element(values.Min())} to {Element(values.Max())}" : "";
        return Invariant($"[{leading}, ..., {Element(values[^1])}]{unit} ({values.Length} values{range})");
    }
}
