using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>Turns a candidate into an assessment whose every figure comes from the user's own methods.</summary>
internal static class FinalCheck
{
    /// <summary>The most evaluations that the check can take.</summary>
    public static int Cost(Model model)
    {
        int cost = 0;
        foreach (var group in model.Groups)
        {
            cost += group.Cost * (model.IsUncertain(group) ? group.Length : 1);
        }

        return cost;
    }

    public static Assessment Assess(Evaluator evaluator, Candidate candidate)
    {
        var model = evaluator.Model;
        var worstCases = new WorstCase[model.Info.ObjectiveCount + model.Info.ConstraintCount];
        foreach (var group in model.Groups)
        {
            double[]? scenario = null;
            double[] values = [];
            bool isUncertain = model.IsUncertain(group);
            for (int row = 0; row < group.Criteria.Length; row++)
            {
                // Of a two-sided constraint's criteria, the one nearer to its limit is the worst case.
                var (side, other) = (group.Criteria[row], group.Criteria[row]);
                if (row + 1 < group.Criteria.Length && group.Criteria[row + 1].Output == side.Output)
                {
                    other = group.Criteria[++row];
                    (side, other) = candidate.Worst[other.Index] > candidate.Worst[side.Index] ? (other, side) : (side, other);
                }

                double known = candidate.Worst[side.Index];
                if (double.IsFinite(known) && evaluator.IsTooLateFor(group))
                {
                    (scenario, values) = (null, [.. Enumerable.Repeat(double.NaN, group.Length)]);
                }
                else if (scenario is null || (isUncertain && !scenario.AsSpan().SequenceEqual(candidate.Scenarios[side.Index])))
                {
                    values = evaluator.CallMethod(group, candidate.Design, scenario = candidate.Scenarios[side.Index]);
                }

                // Once a search is stopped, a method may be too slow to ask again or may throw, and what it returned earlier stands.
                double value = values[side.Output - group.First];
                value = double.IsNaN(value) && evaluator.Budget.WasInterrupted && double.IsFinite(known) ? side.OutputValue(known) : value;
                double margin = side.IsObjective ? double.PositiveInfinity : Math.Min(side.Sign * (side.Limit - value), other.Sign * (other.Limit - value)) + 0.0;
                worstCases[side.Output] = new(model.Info, side.Info, value, scenario ?? candidate.Scenarios[side.Index], margin, candidate.AcceptedExcess(side));
            }
        }

        return new(model.Info, candidate.Design, worstCases);
    }

    public static SolveStatus StatusOf(StopReason reason, Assessment assessment) => reason switch
    {
        StopReason.Completed => Verdict(assessment),
        StopReason.Cancelled => SolveStatus.Cancelled,
        _ => SolveStatus.BudgetExhausted,
    };

    /// <summary>The status of a search that ran to its end.</summary>
    public static SolveStatus Verdict(Assessment assessment)
    {
        foreach (var entry in assessment.WorstCases)
        {
            if (double.IsNaN(entry.Value) || (entry.Output.Role == OutputRole.Objective && entry.Value == (entry.Output.Maximize ? double.NegativeInfinity : double.PositiveInfinity)))
            {
                return SolveStatus.Undefined;
            }
        }

        return assessment.IsFeasible ? SolveStatus.Converged : SolveStatus.Infeasible;
    }
}
