using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.WorstCases;

/// <summary>The scenarios that the user supplied. Every attack tries each of them as it stands, and climbs from the worst.</summary>
internal sealed class KnownScenarios
{
    private readonly Evaluator evaluator;
    private readonly List<double[]> scenarios = [];

    /// <exception cref="ArgumentException">A scenario has the wrong length, or a value outside its bounds.</exception>
    public KnownScenarios(Evaluator evaluator, IReadOnlyList<IReadOnlyList<double>>? given)
    {
        this.evaluator = evaluator;
        foreach (var scenario in given ?? [])
        {
            scenarios.Add(PointCheck.Scenario(evaluator.Model.Info, [.. scenario ?? []], nameof(SolveOptions.KnownScenarios)));
        }
    }

    /// <exception cref="ArgumentException">A scenario breaks an assumption by more than rounding.</exception>
    public void CheckAgainst(ScenarioSet set)
    {
        for (int k = 0; k < scenarios.Count; k++)
        {
            foreach (var group in evaluator.Model.Assumptions)
            {
                double[] values = evaluator.EvaluatePoint(group, evaluator.Model.Designs.FixedValues, scenarios[k]);
                if (group.Criteria.Where((criterion, row) => values[row] > 1e-10 * set.RoleOf(criterion).Scale).FirstOrDefault() is { } broken)
                {
                    throw new ArgumentException(Invariant($"In KnownScenarios, scenario {k} breaks the assumption {broken.Info.Name}, so it cannot occur."));
                }
            }
        }
    }

    /// <summary>Offers a group's values in each scenario to a candidate, and lists them among its peaks.</summary>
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

        Array.ForEach(group.Criteria, criterion => candidate.LocalMaxima[criterion.Index].Sort((a, b) => b.Value.CompareTo(a.Value)));
    }
}
