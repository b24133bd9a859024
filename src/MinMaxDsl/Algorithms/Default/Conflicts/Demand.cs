using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>That one side of a constraint holds in one scenario.</summary>
internal sealed record Demand(Criterion Constraint, Cut Cut)
{
    public string Describe(ProblemInfo info)
    {
        string side = Constraint.Sign > 0 ? "at most" : "at least";
        string limit = $"{Constraint.Info.Name} {side} {PointText.Quantity(Constraint.Limit, Constraint.Info.Unit)}";
        string condition = PointText.Line(info.UncertainVariables, Cut.Scenario, Constraint.Info.Reads);
        return condition.Length > 0 ? $"{limit} when {condition}" : limit;
    }
}
