namespace MinMaxDsl.LongRuns.Tests;

/// <summary>Everything in a result but its times and its origin, with every bit of every number.</summary>
internal static class Bits
{
    public static string Of(Solution solution) => Join([solution.Status, solution.Evaluations, solution.IsChecked, Of((Assessment)solution), .. solution.History.Select(Of)]);

    public static string Of(Front front) => Join([front.Status, front.Evaluations, front.IsChecked, .. front.Points.Select(Of), .. Notes(front.Notes), .. front.History.Select(Of)]);

    public static string Of(Assessment point) => Join(
        [Of(point.DesignVector), .. point.Objectives.Concat(point.Constraints).Select(entry => Of([entry.Value, entry.Margin, .. entry.ScenarioVector]) + entry.IsSatisfied), point.StopReason, point.IsWorstCaseProven, .. Notes(point.Notes)]);

    private static IEnumerable<string> Notes(IEnumerable<string> notes) => notes.Where(note => !note.Contains("from the checkpoint file"));

    private static string Of(SolveProgress entry) => Of([entry.Evaluations, entry.WorstCase, entry.Violation, entry.Points]);

    private static string Of(double[] values) => Join([.. values.Select(value => FormattableString.Invariant($"{value:R}"))]);

    private static string Join(object[] parts) => string.Join(" ", parts);
}
