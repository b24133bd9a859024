using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.WorstCases;

/// <summary>The scenarios that the user supplied. Every search tries each of them as it stands, and starts from the worst.</summary>
internal sealed class KnownScenarios
{
    /// <summary>The name of the option, for messages.</summary>
    private const string Option = nameof(KnownScenarios);

    private readonly Evaluator evaluator;
    private readonly List<double[]> scenarios;

    /// <exception cref="ArgumentException">A scenario has the wrong length, or a value outside its bounds.</exception>
    public KnownScenarios(Evaluator evaluator, IReadOnlyList<IReadOnlyList<double>>? given)
    {
        this.evaluator = evaluator;
        scenarios = Validate(evaluator.Model.Info, given);
    }

    /// <exception cref="ArgumentException">A scenario has the wrong length, or a value outside its bounds.</exception>
    public static List<double[]> Validate(ProblemInfo info, IReadOnlyList<IReadOnlyList<double>>? given)
        => [.. (given ?? []).Select(scenario => PointCheck.Scenario(info, [.. scenario ?? []], Option))];

    /// <exception cref="ArgumentException">A scenario breaks an assumption by more than rounding.</exception>
    public void CheckAgainst(ScenarioSet set)
    {
        for (int k = 0; k < scenarios.Count; k++)
        {
            if (FindBrokenAssumption(set, scenarios[k]) is { } broken)
            {
                string name = broken.Info.Name;
                throw new ArgumentException(Invariant($"In {Option}, scenario {k} breaks the assumption {name}, so it cannot occur."));
            }
        }
    }

    /// <summary>Offers a group's values in each scenario to a candidate, and lists them among its local maxima.</summary>
    public void Try(Candidate candidate, OutputGroup group)
    {
        if (scenarios.Count == 0)
        {
            return;
        }

        foreach (double[] scenario in scenarios)
        {
            double[] values = evaluator.EvaluatePoint(group, candidate.Design, scenario);
            for (int row = 0; row < values.Length; row++)
            {
                candidate.Record(group.Criteria[row], values[row], scenario);
                candidate.LocalMaxima[group.Criteria[row].Index].Add(new(values[row], scenario));
            }
        }

        foreach (var criterion in group.Criteria)
        {
            candidate.LocalMaxima[criterion.Index].Sort((a, b) => b.Value.CompareTo(a.Value));
        }
    }

    private Criterion? FindBrokenAssumption(ScenarioSet set, double[] scenario)
    {
        foreach (var group in evaluator.Model.Assumptions)
        {
            double[] values = evaluator.EvaluatePoint(group, evaluator.Model.Designs.FixedValues, scenario);
            for (int row = 0; row < values.Length; row++)
            {
                if (values[row] > ScenarioSet.Thickness * set.RoleOf(group.Criteria[row]).Scale)
                {
                    return group.Criteria[row];
                }
            }
        }

        return null;
    }
}
