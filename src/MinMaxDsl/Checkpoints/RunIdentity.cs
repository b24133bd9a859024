using System.Globalization;
using static System.FormattableString;

namespace MinMaxDsl.Checkpoints;

/// <summary>The facts that must be the same for one run to go on with another's checkpoint.</summary>
/// <remarks>They are stored as text, so their wording is part of the format. A fact that only one side has is not compared, which lets later versions add some.</remarks>
internal static class RunIdentity
{
    public static List<(string Name, string Value)> Of(string call, ProblemInfo info, SearchOptions options) =>
    [
        .. Of(info),
        ("call", call),
        .. OfSolver(options switch { SolveOptions { Solver: { } solver } when call == "Solve" => solver, FrontOptions front => front.Solver, _ => null }),
        ("Seed", Invariant($"{options.Seed}")),
        ("Tolerance", Invariant($"{options.Tolerance}")),
        ("UseDerivatives", Invariant($"{options.UseDerivatives}")),
        ("MaxPoints", (options as FrontOptions)?.MaxPoints is { } points ? Invariant($"{points}") : "not set"),
        ("StartingDesign", (options as SolveOptions)?.StartingDesign is { } design ? Text(design) : "not set"),
        ("KnownScenarios", (options as SolveOptions)?.KnownScenarios is { Count: > 0 } scenarios ? string.Join(" ", scenarios.Select(Text)) : "not set"),
    ];

    /// <summary>The facts of a problem's declaration.</summary>
    public static List<(string Name, string Value)> Of(ProblemInfo info) =>
    [
        ("problem", info.Name),
        ("list of design variables", string.Join(", ", info.DesignVariables.Select(variable => variable.Name))),
        ("list of uncertain variables", string.Join(", ", info.UncertainVariables.Select(variable => variable.Name))),
        ("list of outputs", string.Join(", ", info.Outputs.Select(output => output.Name))),
        .. info.DesignVariables.Concat(info.UncertainVariables).Select(variable => ($"range of {variable.Name}", Range(variable))),
        .. info.Outputs.Select(output => ($"declaration of {output.Name}", Declaration(output))),
    ];

    public static string Text(IEnumerable<double>? vector) => $"({string.Join(", ", (vector ?? []).Select(value => Invariant($"{value}")))})";

    /// <summary>The first fact that differs, as the end of a sentence; null if none does.</summary>
    public static string? Difference(IEnumerable<(string Name, string Value)> theirs, IEnumerable<(string Name, string Value)> ours)
    {
        static string Short(string text) => text.Length == 0 ? "empty" : text.Length <= 200 ? text : text[..200] + "...";
        var known = theirs.DistinctBy(fact => fact.Name).ToDictionary();
        return ours.DistinctBy(fact => fact.Name).Where(fact => known.GetValueOrDefault(fact.Name, fact.Value) != fact.Value)
            .Select(fact => $"its {fact.Name} is {Short(known[fact.Name])}, but here it is {Short(fact.Value)}").FirstOrDefault();
    }

    private static string Range(VariableInfo variable)
    {
        string[] domains = [.. variable.Domains.Select(domain => (domain.IsInteger ? "integers " : "") + string.Join(" or ", domain.Intervals.Select(piece => Invariant($"{piece.Lower} to {piece.Upper}"))))];
        return domains.Length > 1 && domains.Distinct().Count() == 1 ? Invariant($"{domains.Length} times {domains[0]}") : string.Join("; ", domains);
    }

    private static string Declaration(OutputInfo output) => output.Role == OutputRole.Objective ? (output.Maximize ? "a maximised objective" : "a minimised objective")
        : Invariant($"{(output.Role == OutputRole.Constraint ? "a constraint" : "an assumption")} from {output.AtLeast} to {output.AtMost}{(output.Tolerance is null ? "" : " within ")}{output.Tolerance}");

    // A record prints its settings as "Outer = MpAidea { Populations = 2 }", from which each gets a path.
    private static List<(string Name, string Value)> OfSolver(object? solver)
    {
        List<(string Name, string Value)> facts = [("solver", solver?.GetType().Name ?? "the default")];
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        string text = solver?.ToString() ?? "";
        CultureInfo.CurrentCulture = culture;

        List<string> path = [];
        string name = "Solver";
        for (int from = 0, to, brackets = 0; from < text.Length; from = to + 1)
        {
            for (to = from; to < text.Length && (brackets > 0 || text[to] is not ('{' or '}' or ',')); to++)
            {
                brackets += text[to] == '(' ? 1 : text[to] == ')' ? -1 : 0;
            }

            if (text[from..to].Split('=', 2, StringSplitOptions.TrimEntries) is [var setting, var value] && !value.Contains('`'))
            {
                facts.Add((string.Join('.', [.. path, name = setting]), value.Length > 0 ? value : "not set"));
            }

            if (to < text.Length && text[to] != ',')
            {
                path = text[to] == '{' ? [.. path, name] : [.. path.SkipLast(1)];
            }
        }

        return facts;
    }
}
