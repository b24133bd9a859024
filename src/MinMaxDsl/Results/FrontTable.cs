using System.Text;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Results;

/// <summary>Writes a front for people: the same in every culture, and short however many points it has.</summary>
internal static class FrontTable
{
    private const int MaxRows = 21;
    private const int MaxVariables = 8;

    public static string Describe(Front front)
    {
        var points = front.Points;
        var info = points[0].Info;
        int count = points.Count;
        int? knee = count > 2 ? FrontChoice.Knee(points) : null;
        var shown = ShownIndices(count, knee);
        var variables = info.DesignVariables.Take(MaxVariables).ToArray();

        var objectiveHeadings = info.Outputs.Take(info.ObjectiveCount).Select(Heading);
        List<string[]> rows = [["#", .. objectiveHeadings, .. variables.Select(variable => variable.Name), ""]];
        rows.AddRange(shown.Select(index => Row(index, points[index], variables, isKnee: index == knee)));

        var text = new StringBuilder(Invariant($"{info.Name}: {count} point{(count == 1 ? "" : "s")}, {Summary.Headline(front.Result)}"));
        AppendTable(text, rows);
        bool omitsVariables = variables.Length < info.DesignVariables.Count;
        if (shown.Count < count || omitsVariables)
        {
            text.AppendLine().Append(Invariant($"Shown: {shown.Count} of {count} points"));
            text.Append(omitsVariables ? Invariant($", and {variables.Length} of {info.DesignVariables.Count} design variables.") : ".");
        }

        Summary.AppendNotes(text, front.Notes);
        return text.ToString();
    }

    // Evenly spaced points, both ends among them, and the knee.
    private static SortedSet<int> ShownIndices(int count, int? knee)
    {
        int rows = Math.Min(count, MaxRows);
        return [.. Enumerable.Range(0, rows).Select(row => row * (count - 1) / Math.Max(rows - 1, 1)), knee ?? 0];
    }

    private static string Heading(OutputInfo objective) => objective.Maximize ? $"{objective.Name} (max)" : objective.Name;

    private static string[] Row(int index, Assessment point, VariableInfo[] variables, bool isKnee)
    {
        string remark = point.IsFeasible switch
        {
            false => "infeasible",
            true when isKnee => "knee",
            true => "",
        };
        return
        [
            Invariant($"{index}"),
            .. point.Objectives.Select(objective => PointText.Quantity(objective.Value, objective.Output.Unit)),
            .. PointText.Entries(variables, point.DesignVector, null).Select(entry => entry.Text),
            remark,
        ];
    }

    private static void AppendTable(StringBuilder text, List<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadLeft(widths[0]) : cell.PadRight(widths[column]));
            text.AppendLine().Append(("  " + string.Join("  ", cells)).TrimEnd());
        }
    }
}
