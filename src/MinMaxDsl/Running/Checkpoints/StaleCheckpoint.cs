using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>Finds what is out of date in a checkpoint that does belong to the run. Each test gives the cause, or else null.</summary>
internal static class StaleCheckpoint
{
    public static string? OfSolver(SavedRun saved, IEnumerable<(string Name, string Value)> fields) => RunIdentity.Difference(saved.Identity, fields);

    /// <summary>A NaN may have come from a fault that has been mended, or from an outage that is over.</summary>
    public static string? OfUndefined(SavedRun saved, Evaluator evaluator)
    {
        var model = evaluator.Model;
        var reported = (saved.Result?.Points ?? []).SelectMany(point => point.WorstCases.Index()
            .Where(entry => double.IsNaN(entry.Item.Value))
            .Select(entry => (Output: entry.Index, Design: point.DesignVector, Scenario: entry.Item.ScenarioVector)));
        foreach (var (output, design, scenario) in reported.Concat(saved.Fingerprint.Undefined))
        {
            var group = Array.Find([.. model.Groups, .. model.Assumptions], group => output < group.First + group.Length)!;
            if (!evaluator.CallMethod(group, design, scenario).Contains(double.NaN))
            {
                var info = model.Info.Outputs[output];
                return $"{info.Name} is no longer NaN at {PointText.Exact(model.Info, design, scenario, info.Reads)}";
            }
        }

        return null;
    }

    /// <summary>Format 1 may hold a constraint as met that is broken by more than today's tolerance.</summary>
    public static string? OfFeasibility(SavedRun saved, Evaluator evaluator, double tolerance)
    {
        if (!saved.HasFormat1Result)
        {
            return null;
        }

        var feasibility = new FeasibilityTolerance(evaluator, tolerance);
        foreach (var point in saved.Result!.Points)
        {
            var worstCases = point.WorstCases;
            foreach (var constraint in evaluator.Model.Criteria.Where(criterion => !criterion.IsObjective && criterion.Info.Tolerance is null))
            {
                var worst = worstCases[constraint.Output];
                double excess = constraint.Sign * (worst.Value - constraint.Limit);
                if (worst.IsSatisfied && excess > 0 && excess > feasibility.For(constraint, point.DesignVector, worst.ScenarioVector, excess))
                {
                    return $"it takes {worst.Name} to be met at {PointText.Quantity(worst.Value, worst.Output.Unit)}";
                }
            }
        }

        return null;
    }
}
