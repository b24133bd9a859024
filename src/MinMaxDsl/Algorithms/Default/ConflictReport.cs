using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Says what stands in the way of a feasible design: the constraints and scenarios that all need the whole of the least relaxation.</summary>
internal static class ConflictReport
{
    private const int MostNamed = 6;

    /// <summary>A sentence for the notes, or null if the candidate breaks no limit.</summary>
    public static string? Describe(Model model, WorstCaseOracle adversary, DesignRanking goal, Candidate best)
    {
        List<string> parts = [];
        foreach (var criterion in model.Criteria)
        {
            var space = adversary.SpaceOf(criterion);
            List<double[]> named = [];
            foreach (var (value, scenario) in best.LocalMaxima[criterion.Index].Prepend(new(best.Worst[criterion.Index], best.Scenarios[criterion.Index])))
            {
                bool isBinding = !criterion.IsObjective && value > best.SearchAllowance(criterion) && goal.Excess(criterion, value) > -1e-4 * value;
                if (isBinding && named.TrueForAll(other => Vectors.MaxNormDistance(other, space.ToUnit(scenario)) > 0.05))
                {
                    named.Add(space.ToUnit(scenario));
                    string limit = $"{criterion.Info.Name} {(criterion.Sign > 0 ? "at most" : "at least")} {PointText.Quantity(criterion.Limit, criterion.Info.Unit)}";
                    parts.Add(PointText.Line(model.Info.UncertainVariables, scenario, criterion.Info.Reads) is { Length: > 0 } when ? $"{limit} when {when}" : limit);
                }
            }
        }

        string others = parts.Count > MostNamed ? FormattableString.Invariant($"; and {parts.Count - MostNamed} more") : "";
        return parts.Count switch
        {
            0 => null,
            1 => $"No design within the bounds was found that keeps {parts[0]}.",
            _ => $"These demands conflict: {string.Join("; ", parts.Take(MostNamed))}{others}.",
        };
    }
}
