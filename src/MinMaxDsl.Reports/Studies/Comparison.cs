using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>The design that is best in one nominal scenario, and how it and the robust one fare.</summary>
/// <param name="Scenario">The nominal scenario.</param>
/// <param name="RobustValues">The robust design's outputs in it.</param>
/// <param name="Search">The nominal design with its outputs in it.</param>
/// <param name="Nominal">The nominal design with its worst cases over all scenarios.</param>
internal sealed record Comparison(double[] Scenario, double[] RobustValues, Solution Search, Assessment Nominal)
{
    private const int MostKnownScenarios = 20;

    /// <summary>The comparison, or else why there is none, as the end of a sentence.</summary>
    /// <exception cref="ArgumentException">The given scenario breaks an assumption.</exception>
    public static (Comparison? Comparison, string? Obstacle) Run(Probe probe, Assessment robust, double[]? given)
    {
        try
        {
            if (given is not null && probe.Broken(given) is { } broken)
            {
                throw new ArgumentException($"NominalScenario breaks the assumption {broken.Name}, so it cannot occur.");
            }

            return (given ?? NominalScenario.Central(probe)) is { } scenario ? (At(scenario, probe, robust), null)
                : (null, "no central scenario was found that meets the assumptions; set NominalScenario");
        }
        catch (Exception fault) when (fault is AllowanceSpentException or EvaluationException or InvalidOperationException or ArgumentOutOfRangeException)
        {
            return (null, fault.Message.TrimEnd('.'));
        }
    }

    private static Comparison At(double[] scenario, Probe probe, Assessment robust)
    {
        var (design, worstCases) = (robust.DesignVector, robust.WorstCases);
        int least = 10 * worstCases.Length;
        double[] values = [.. worstCases.Select((_, output) => probe.Value(output, design, scenario))];

        // Starting from the robust design keeps it where the nominal scenario cannot tell designs apart.
        var search = new NominalProblem(probe.Problem, probe.Info, scenario, [.. robust.Objectives.Select(objective => objective.Value)])
            .Solve(probe.Allowance.Grant(0.3, least) with { StartingDesign = design, UseDerivatives = probe.Problem is IDifferentiableProblem });
        var nominal = search.DesignVector.SequenceEqual(design) ? robust : probe.Problem.Assess(search.DesignVector, probe.Allowance.Grant(0.5, least) with
        {
            KnownScenarios = probe.Admissible([scenario, .. robust.ByUrgency.Take(MostKnownScenarios).Select(output => worstCases[output].ScenarioVector)]),
        });
        return new(scenario, values, search, nominal);
    }
}
