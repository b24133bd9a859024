using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Files;

/// <summary>Writes results as CSV by RFC 4180, with no text that a spreadsheet would run as a formula.</summary>
internal sealed partial class CsvTable
{
    // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    private readonly StringBuilder text = new("\uFEFF");

    public static string Of(Assessment result)
    {
        var (table, design, uncertain) = (new CsvTable(), result.DesignVector, Place.Of(result.Info.UncertainVariables));
        table.Row(["kind", "output", "name", "value", "unit", "label", "lower", "upper", "margin", "satisfied"]);
        foreach (var place in Place.Of(result.Info.DesignVariables))
        {
            Variable("design", "", place, design);
        }

        foreach (var worst in result.WorstCases)
        {
            var (output, scenario) = (worst.Output, worst.ScenarioVector);
            string kind = output.IsObjective ? "objective" : "constraint", margin = output.IsObjective ? "" : Number(worst.Margin);
            table.Row([kind, Text(worst.Name), Text(worst.Name), Number(worst.Value), Text(output.Unit), "", Limit(output.AtLeast), Limit(output.Ceiling), margin, Flag(worst.IsSatisfied)]);
            foreach (var place in uncertain.Where(place => place.IsReadBy(output)))
            {
                Variable("scenario", worst.Name, place, scenario);
            }
        }

        return table.text.ToString();

        void Variable(string kind, string output, Place place, double[] point) => table.Row([
            kind, Text(output), Text(place.Name), Number(point[place.Index]), Text(place.Variable.Unit), Text(place.Variable.Labels?.GetValueOrDefault(point[place.Index])),
            Number(place.Domain.Lower), Number(place.Domain.Upper), "", ""]);
    }

    public static string Of(Front front)
    {
        var (table, first) = (new CsvTable(), front.Points[0]);
        table.Row(["point", "feasible", .. first.WorstCases.Select(worst => Text(worst.Output.Title)), .. Place.Of(first.Info.DesignVariables).Select(place => Text(place.Title))]);
        foreach (var (index, point) in front.Points.Index())
        {
            table.Row([Number(index), Flag(point.IsFeasible), .. point.WorstCases.Select(worst => Number(worst.Value)), .. point.DesignVector.Select(Number)]);
        }

        return table.text.ToString();
    }

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Limit(double value) => double.IsFinite(value) ? Number(value) : "";

    private static string Flag(bool value) => value ? "true" : "false";

    private static string Text(string? value)
    {
        string inert = FormulaStart().Replace(value ?? "", "'");
        return inert.Any(letter => letter is ',' or ';' or '"' or '\t' or '\r' or '\n') ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }

    // A spreadsheet that expects other separators starts a cell after any of these, quoted or not. Some also take the full-width signs.
    [GeneratedRegex("""(?<=^|[,;\t\r\n])(?=[\s"\0]*[-=+@\uFF0D\uFF1D\uFF0B\uFF20])""")]
    private static partial Regex FormulaStart();

    private void Row(string[] cells) => text.AppendJoin(',', cells).Append("\r\n");
}
