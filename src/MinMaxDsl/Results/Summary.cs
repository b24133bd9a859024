using System.Text;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Results;

/// <summary>Writes results for people: the same in every culture, and short however large the problem.</summary>
internal static class Summary
{
    private const int MostConstraints = 10;

    // A margin this small beside the value is the solver's own safety margin.
    private const double NegligibleMargin = 1e-9;

    /// <summary>One scenario is enough to show that a design is infeasible, but only a finished search that it is feasible.</summary>
    public static string Headline(Assessment assessment) => assessment switch
    {
        { IsFeasible: false } => "infeasible design",
        { IsChecked: false } => "unchecked design",
        _ => "feasible design",
    };

    public static string Headline(SearchResult result)
    {
        long evaluations = result.Evaluations;
        string status = result.Termination.IsChecked ? $"{result.Status}" : $"{result.Status} and unchecked";
        double seconds = result.Elapsed.TotalSeconds;
        string time = seconds >= 1 ? Invariant($"{seconds:0.0} s") : seconds >= 0.01 ? Invariant($"{seconds * 1000:0} ms") : Invariant($"{seconds * 1000:0.0} ms");
        return Invariant($"{status} after {evaluations:N0} evaluation{(evaluations == 1 ? "" : "s")} in {time}");
    }

    public static string Describe(Assessment assessment, string headline)
    {
        var info = assessment.Info;
        var text = new StringBuilder($"{info.Name}: {headline}");
        Section(text, "Design", PointText.Entries(info.DesignVariables, assessment.DesignVector, null));
        Section(text, "Worst case", Entries(info, assessment.Objectives));

        var constraints = assessment.Constraints;
        if (constraints.Count <= MostConstraints)
        {
            Section(text, "Constraints", Entries(info, constraints));
        }
        else
        {
            string title = Invariant($"Constraints (the {MostConstraints} tightest of {constraints.Count}; {constraints.Count(entry => !entry.IsSatisfied)} violated)");
            Section(text, title, Entries(info, constraints.OrderBy(entry => entry.IsSatisfied).ThenBy(RelativeMargin).Take(MostConstraints)));
        }

        foreach (string note in assessment.Notes)
        {
            text.AppendLine().Append("Note: ").Append(note);
        }

        return text.ToString();
    }

    public static string Describe(ProblemInfo info, WorstCase worstCase)
    {
        var output = worstCase.Output;
        string text = PointText.Quantity(worstCase.Value, output.Unit);
        if (output.Role == OutputRole.Constraint)
        {
            text += $" ({Limits(output)}, {Verdict(worstCase)})";
        }

        string scenario = PointText.Line(info.UncertainVariables, worstCase.ScenarioVector, output.Reads);
        return scenario.Length == 0 ? text : $"{text} at {scenario}";
    }

    public static string RelaxationNote(Assessment solution)
    {
        var broken = solution.Constraints.Where(entry => !entry.IsSatisfied).OrderBy(entry => entry.Margin).ToList();
        string amounts = string.Join(", ", broken.Take(3).Select(entry => $"{entry.Name} by {PointText.Quantity(-entry.Margin, entry.Output.Unit)}"));
        string others = broken.Count > 3 ? Invariant($" and {broken.Count - 3} more") : "";
        return $"No design was found that meets every constraint in every scenario. This is the best under the least relaxation found: {amounts}{others}.";
    }

    private static string Verdict(WorstCase constraint)
    {
        string Amount(double value) => PointText.Quantity(value, constraint.Output.Unit);
        return constraint switch
        {
            { Value: double.NaN } => "UNDEFINED",
            { IsSatisfied: false } => $"VIOLATED by {Amount(-constraint.Margin)}",
            { Margin: double.PositiveInfinity } => $"margin {Amount(constraint.Margin)}",
            _ when Math.Abs(constraint.Margin) <= NegligibleMargin * Math.Abs(constraint.Value) => $"margin {Amount(0)}",
            { Margin: < 0 } => $"off by {Amount(-constraint.Margin)}, within tolerance",
            _ => $"margin {Amount(constraint.Margin)}",
        };
    }

    private static string Limits(OutputInfo output)
        => output.AtLeast == output.AtMost ? "exactly " + PointText.Quantity(output.AtMost, output.Unit)
            : !double.IsFinite(output.AtLeast) ? "at most " + PointText.Quantity(output.AtMost, output.Unit)
            : !double.IsFinite(output.AtMost) ? "at least " + PointText.Quantity(output.AtLeast, output.Unit)
            : $"from {PointText.Quantity(output.AtLeast, null)} to {PointText.Quantity(output.AtMost, output.Unit)}";

    private static double RelativeMargin(WorstCase entry)
    {
        double limit = entry.Output.AtMost - entry.Value == entry.Margin ? entry.Output.AtMost : entry.Output.AtLeast;
        return entry.Margin / (limit == 0 ? 1 : Math.Abs(limit));
    }

    private static List<(string Name, string Text)> Entries(ProblemInfo info, IEnumerable<WorstCase> worstCases)
        => [.. worstCases.Select(worstCase => (worstCase.Name, Describe(info, worstCase)))];

    private static void Section(StringBuilder text, string title, List<(string Name, string Text)> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        int width = entries.Max(entry => entry.Name.Length);
        text.AppendLine().Append(title);
        foreach (var (name, value) in entries)
        {
            text.AppendLine().Append("  ").Append(name.PadRight(width)).Append(" = ").Append(value);
        }
    }
}
