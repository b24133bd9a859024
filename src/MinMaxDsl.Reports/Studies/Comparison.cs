using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>The design that is best in one nominal scenario, and how it and the robust one fare.</summary>
/// <param name="Scenario">The nominal scenario.</param>
/// <param name="RobustValues">The robust design's outputs in it.</param>
/// <param name="Search">The nominal design with its outputs in it.</param>
/// <param name="Nominal">The nominal design with its worst cases over all scenarios.</param>
internal sealed record Comparison(double[] Scenario, double[] RobustValues, Solution Search, Assessment Nominal)
{
    // Empirical. The shares are of what is left of the report's budget.
    private const int MaxKnownScenarios = 20;
    private const double SearchShare = 0.3;
    private const double AssessmentShare = 0.5;

    /// <summary>The comparison, or else why there is none, as the end of a sentence.</summary>
    /// <exception cref="ArgumentException">The given scenario breaks an assumption.</exception>
    public static (Comparison? Comparison, string? Obstacle) Run(PointEvaluator evaluator, Assessment robust, double[]? given)
    {
        try
        {
            if (given is not null && evaluator.BrokenAssumption(given) is { } broken)
            {
                throw new ArgumentException($"NominalScenario breaks the assumption {broken.Name}, so it cannot occur.");
            }

            double[]? scenario = given ?? NominalScenario.Central(evaluator);
            if (scenario is null)
            {
                return (null, "no central scenario was found that meets the assumptions; set NominalScenario");
            }

            return (At(scenario, evaluator, robust), null);
        }
        catch (Exception fault) when (IsObstacle(fault))
        {
            return (null, fault.Message.TrimEnd('.'));
        }
    }

    private static bool IsObstacle(Exception fault)
        => fault is ReportBudgetException or EvaluationException or InvalidOperationException or ArgumentOutOfRangeException;

    private static Comparison At(double[] scenario, PointEvaluator evaluator, Assessment robust)
    {
        double[] design = robust.DesignVector;
        var worstCases = robust.WorstCases;
        int minEvaluations = ReportBudget.MinEvaluationsPerOutput * worstCases.Length;
        double[] robustValues = [.. worstCases.Select((_, output) => evaluator.Value(output, design, scenario))];

        // Starting from the robust design keeps it where the nominal scenario cannot tell designs apart.
        double[] worstObjectives = [.. robust.Objectives.Select(objective => objective.Value)];
        var nominalProblem = new NominalProblem(evaluator.Problem, evaluator.Info, scenario, worstObjectives);
        var search = nominalProblem.Solve(evaluator.Budget.Reserve(SearchShare, minEvaluations) with
        {
            StartingDesign = design,
            UseDerivatives = evaluator.Problem is IDifferentiableProblem,
        });
        if (search.DesignVector.SequenceEqual(design))
        {
            return new(scenario, robustValues, search, robust);
        }

        var worstScenarios = robust.ByUrgency.Take(MaxKnownScenarios).Select(output => worstCases[output].ScenarioVector);
        var options = evaluator.Budget.Reserve(AssessmentShare, minEvaluations) with
        {
            KnownScenarios = evaluator.Admissible([scenario, .. worstScenarios]),
        };
        return new(scenario, robustValues, search, evaluator.Problem.Assess(search.DesignVector, options));
    }
}
