using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>The facts that must be the same for one run to go on with another's checkpoint.</summary>
/// <remarks>
/// They are stored as text, so their wording is part of the format. A fact that only one side has is not compared, which lets later
/// versions add some.
/// </remarks>
internal static class RunIdentity
{
    private const string NotSet = "not set";
    private const int MaxQuotedLength = 200;

    public static object? SolverOf(string call, SearchOptions options) => options switch
    {
        SolveOptions solve when call == "Solve" => solve.Solver,
        FrontOptions front => front.Solver,
        _ => null,
    };

    public static List<(string Name, string Value)> Of(string call, ProblemInfo info, SearchOptions options)
    {
        object? solver = SolverOf(call, options);
        var solve = options as SolveOptions;
        return
        [
            .. Of(info),
            ("call", call),
            ("solver", solver?.GetType().Name ?? "the default"),
            .. new SolverSettings(solver).Declared,
            OfVersion(options.ModelVersion),
            ("Seed", Invariant($"{options.Seed}")),
            ("Tolerance", Invariant($"{options.Tolerance}")),
            ("UseDerivatives", Invariant($"{options.UseDerivatives}")),
            ("MaxPoints", options is FrontOptions { MaxPoints: { } points } ? Invariant($"{points}") : NotSet),
            ("StartingDesign", solve?.StartingDesign is { } design ? Text(design) : NotSet),
            ("KnownScenarios", solve?.KnownScenarios is { Count: > 0 } scenarios ? string.Join(" ", scenarios.Select(Text)) : NotSet),
        ];
    }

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

    public static (string Name, string Value) OfVersion(string? version)
        => (nameof(SearchOptions.ModelVersion), version is null ? NotSet : $"'{version}'");

    public static string Text(IEnumerable<double>? vector)
        => $"({string.Join(", ", (vector ?? []).Select(value => Invariant($"{value}")))})";

    /// <summary>The first fact that differs, as the end of a sentence; null if none does.</summary>
    public static string? Difference(IEnumerable<(string Name, string Value)> theirs, IEnumerable<(string Name, string Value)> ours)
    {
        // Format 1 stored the type of an array in place of its elements.
        var known = theirs.Where(fact => !fact.Value.EndsWith("[]", StringComparison.Ordinal)).DistinctBy(fact => fact.Name).ToDictionary();
        foreach (var (name, value) in ours.DistinctBy(fact => fact.Name))
        {
            if (known.TryGetValue(name, out string? theirValue) && theirValue != value)
            {
                return $"its {name} is {Quote(theirValue)}, but here it is {Quote(value)}";
            }
        }

        return null;
    }

    private static string Quote(string text) => text.Length switch
    {
        0 => "empty",
        <= MaxQuotedLength => text,
        _ => text[..MaxQuotedLength] + "...",
    };

    private static string Range(VariableInfo variable)
    {
        // The elements of a vector mostly share one domain, which may be a large set.
        var texts = variable.Domains.Distinct().ToDictionary(domain => domain, Range);
        bool areAllSame = variable.Length > 1 && texts.Values.Distinct().Count() == 1;
        string range = areAllSame
            ? Invariant($"{variable.Length} times {texts[variable.Domains[0]]}")
            : string.Join("; ", variable.Domains.Select(domain => texts[domain]));

        // As a fact of its own, a start would not be compared with a file that has none.
        return variable.Start is { } start ? Invariant($"{range} with Start {start}") : range;
    }

    private static string Range(Domain domain)
    {
        string pieces = string.Join(" or ", domain.Intervals.Select(piece => Invariant($"{piece.Lower} to {piece.Upper}")));
        return domain.IsInteger ? "integers " + pieces : pieces;
    }

    private static string Declaration(OutputInfo output)
    {
        if (output.Role == OutputRole.Objective)
        {
            return output.Maximize ? "a maximised objective" : "a minimised objective";
        }

        string role = output.Role == OutputRole.Constraint ? "a constraint" : "an assumption";
        string tolerance = output.Tolerance is null ? "" : Invariant($" within {output.Tolerance}");
        return Invariant($"{role} from {output.AtLeast} to {output.AtMost}{tolerance}");
    }
}
