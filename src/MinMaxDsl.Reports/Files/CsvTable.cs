using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Files;

/// <summary>Writes results as CSV by RFC 4180, with no text that a spreadsheet would run as a formula.</summary>
internal sealed partial class CsvTable(TextWriter text)
{
    public static void Write(Stream stream, Assessment result)
    {
        using var text = Open(stream);
        var table = new CsvTable(text);
        table.AddRow(["kind", "output", "name", "value", "unit", "label", "lower", "upper", "margin", "satisfied"]);
        double[] design = result.DesignVector;
        foreach (var coordinate in Coordinate.Of(result.Info.DesignVariables))
        {
            table.AddVariable("design", "", coordinate, design[coordinate.Index]);
        }

        var uncertain = Coordinate.Of(result.Info.UncertainVariables).ToLookup(coordinate => coordinate.Variable);
        foreach (var worst in result.WorstCases)
        {
            table.AddWorstCase(worst);
            Coordinate[] read = [.. uncertain.Where(variable => worst.Output.DependsOn(variable.Key)).SelectMany(variable => variable)];
            double[] scenario = read.Length > 0 ? worst.ScenarioVector : [];
            foreach (var coordinate in read)
            {
                table.AddVariable("scenario", worst.Name, coordinate, scenario[coordinate.Index]);
            }
        }
    }

    public static void Write(Stream stream, Front front)
    {
        using var text = Open(stream);
        var table = new CsvTable(text);
        var first = front.Points[0];
        var outputTitles = first.WorstCases.Select(worst => Text(worst.Output.Title));
        var variableTitles = Coordinate.Of(first.Info.DesignVariables).Select(coordinate => Text(coordinate.Title));
        table.AddRow(["point", "feasible", .. outputTitles, .. variableTitles]);
        foreach (var (index, point) in front.Points.Index())
        {
            var worstValues = point.WorstCases.Select(worst => Number(worst.Value));
            table.AddRow([Number(index), Flag(point.IsFeasible), .. worstValues, .. point.DesignVector.Select(Number)]);
        }
    }

    // Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
    private static StreamWriter Open(Stream stream) => new(stream, Encoding.UTF8, leaveOpen: true);

    private static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Limit(double value) => double.IsFinite(value) ? Number(value) : "";

    private static string Flag(bool value) => value ? "true" : "false";

    private static string Text(string? value)
    {
        string inert = FormulaStart().Replace(value ?? "", "'");
        bool needsQuotes = inert.Any(letter => letter is ',' or ';' or '"' or '\t' or '\r' or '\n');
        return needsQuotes ? '"' + inert.Replace("\"", "\"\"", StringComparison.Ordinal) + '"' : inert;
    }

    // A spreadsheet that expects other separators starts a cell after any of these, quoted or not. Some also take the full-width signs.
    [GeneratedRegex("""(?<=^|[,;\t\r\n])(?=[\s"\0]*[-=+@\uFF0D\uFF1D\uFF0B\uFF20])""")]
    private static partial Regex FormulaStart();

    private void AddVariable(string kind, string output, Coordinate coordinate, double value)
    {
        string unit = Text(coordinate.Variable.Unit);
        string label = Text(coordinate.Variable.Labels?.GetValueOrDefault(value));
        string lower = Number(coordinate.Domain.Lower);
        string upper = Number(coordinate.Domain.Upper);
        AddRow([kind, Text(output), Text(coordinate.Name), Number(value), unit, label, lower, upper, "", ""]);
    }

    private void AddWorstCase(WorstCase worst)
    {
        var output = worst.Output;
        string kind = output.IsObjective ? "objective" : "constraint";
        string name = Text(worst.Name);
        string lower = Limit(output.AtLeast);
        string upper = Limit(output.Ceiling);
        string margin = output.IsObjective ? "" : Number(worst.Margin);
        AddRow([kind, name, name, Number(worst.Value), Text(output.Unit), "", lower, upper, margin, Flag(worst.IsSatisfied)]);
    }

    private void AddRow(string[] cells) => text.Write(string.Join(',', cells) + "\r\n");
}
