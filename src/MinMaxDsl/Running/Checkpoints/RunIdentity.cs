using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>The facts that must be the same for one run to go on with another's checkpoint.</summary>
/// <remarks>They are stored as text, so their wording is part of the format. A fact that only one side has is not compared, which lets later versions add some.</remarks>
internal static class RunIdentity
{
    public static object? SolverOf(string call, SearchOptions options) => options switch
    {
        SolveOptions solve when call == "Solve" => solve.Solver,
        FrontOptions front => front.Solver,
        _ => null,
    };

    public static List<(string Name, string Value)> Of(string call, ProblemInfo info, SearchOptions options) =>
    [
        .. Of(info),
        ("call", call),
        ("solver", SolverOf(call, options)?.GetType().Name ?? "the default"),
        .. new SolverSettings(SolverOf(call, options)).Declared,
        OfVersion(options.ModelVersion),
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

    public static (string Name, string Value) OfVersion(string? version) => (nameof(SearchOptions.ModelVersion), version is null ? "not set" : $"'{version}'");

    public static string Text(IEnumerable<double>? vector) => $"({string.Join(", ", (vector ?? []).Select(value => Invariant($"{value}")))})";

    /// <summary>The first fact that differs, as the end of a sentence; null if none does.</summary>
    public static string? Difference(IEnumerable<(string Name, string Value)> theirs, IEnumerable<(string Name, string Value)> ours)
    {
        static string Short(string text) => text.Length == 0 ? "empty" : text.Length <= 200 ? text : text[..200] + "...";
        // Format 1 stored the type of an array in place of its elements.
        var known = theirs.Where(fact => !fact.Value.EndsWith("[]", StringComparison.Ordinal)).DistinctBy(fact => fact.Name).ToDictionary();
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
}
