using System.Text;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Results;

/// <summary>Writes a front for people: the same in every culture, and short however many points it has.</summary>
internal static class FrontTable
{
    private const int MostRows = 21, MostVariables = 8;

    public static string Describe(Front front)
    {
        var (points, info) = (front.Points, front.Points[0].Info);
        int count = points.Count, shown = Math.Min(count, MostRows), knee = count > 2 ? FrontChoice.Knee(points) : -1;
        var indices = new SortedSet<int>(Enumerable.Range(0, shown).Select(row => row * (count - 1) / Math.Max(shown - 1, 1))) { Math.Max(knee, 0) };
        var variables = info.DesignVariables.Take(MostVariables).ToArray();
        List<string[]> rows = [["#", .. info.Outputs.Take(info.ObjectiveCount).Select(Heading), .. variables.Select(variable => variable.Name), ""]];
        foreach (int index in indices)
        {
            var point = points[index];
            rows.Add([
                Invariant($"{index}"),
                .. point.Objectives.Select(objective => PointText.Quantity(objective.Value, objective.Output.Unit)),
                .. PointText.Entries(variables, point.DesignVector, null).Select(entry => entry.Text),
                !point.IsFeasible ? "infeasible" : index == knee ? "knee" : ""]);
        }

        var text = new StringBuilder(Invariant($"{info.Name}: {count} point{(count == 1 ? "" : "s")}, {Summary.Headline(front.Result)}"));
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            text.AppendLine().Append(("  " + string.Join("  ", row.Select((cell, column) => column == 0 ? cell.PadLeft(widths[0]) : cell.PadRight(widths[column])))).TrimEnd());
        }

        if (indices.Count < count || variables.Length < info.DesignVariables.Count)
        {
            text.AppendLine().Append(Invariant($"Shown: {indices.Count} of {count} points"))
                .Append(variables.Length < info.DesignVariables.Count ? Invariant($", and {variables.Length} of {info.DesignVariables.Count} design variables.") : ".");
        }

        foreach (string note in front.Notes)
        {
            text.AppendLine().Append("Note: ").Append(note);
        }

        return text.ToString();
    }

    private static string Heading(OutputInfo objective) => objective.Maximize ? $"{objective.Name} (max)" : objective.Name;
}
