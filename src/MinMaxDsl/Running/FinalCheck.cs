using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Results;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>Turns candidates into assessments whose every figure comes from the user's own methods.</summary>
internal static class FinalCheck
{
    /// <summary>The most evaluations that the check of one design can take.</summary>
    public static int Cost(Model model) => model.Groups.Sum(group => group.Cost * (model.IsUncertain(group) ? group.Length : 1));

    /// <summary>The points of a result.</summary>
    public static List<Assessment> Assess(Evaluator evaluator, IReadOnlyList<Candidate> candidates)
    {
        List<Assessment> points = [.. candidates.Select(candidate => Assess(evaluator, candidate))];
        if (points.Count == 1)
        {
            return points;
        }

        // The user's own methods can differ from the vector code in the last bits, which can change which points dominate.
        var feasible = points.FindAll(point => point.IsFeasible);
        return Pareto.NonDominated(feasible.Count > 0 ? feasible : points, FrontChoice.Costs);
    }

    public static SolveStatus StatusOf(Termination termination, Assessment assessment) => termination.Reason switch
    {
        StopReason.Completed when assessment.WorstCases.Any(IsUndefined) => SolveStatus.Undefined,
        StopReason.Completed when !assessment.IsFeasible => SolveStatus.Infeasible,
        StopReason.Completed when termination.IsUnbounded => SolveStatus.Unbounded,
        StopReason.Completed when assessment.Objectives is [var only] && double.IsInfinity(only.Value) => SolveStatus.Unbounded,
        StopReason.Completed => SolveStatus.Converged,
        StopReason.Cancelled => SolveStatus.Cancelled,
        _ => SolveStatus.BudgetExhausted,
    };

    private static bool IsUndefined(WorstCase worstCase)
    {
        double infinitelyBad = worstCase.Output.Maximize ? double.NegativeInfinity : double.PositiveInfinity;
        return double.IsNaN(worstCase.Value) || (worstCase.Output.Role == OutputRole.Objective && worstCase.Value == infinitelyBad);
    }

    private static Assessment Assess(Evaluator evaluator, Candidate candidate)
    {
        var model = evaluator.Model;
        return new(model.Info, candidate.Design, [.. model.Groups.SelectMany(group => WorstCasesOf(evaluator, candidate, group))]);
    }

    private static IEnumerable<WorstCase> WorstCasesOf(Evaluator evaluator, Candidate candidate, OutputGroup group)
    {
        bool isUncertain = evaluator.Model.IsUncertain(group);
        double[]? evaluatedScenario = null;
        double[]? outputs = null;
        foreach (var sides in group.Criteria.GroupBy(criterion => criterion.Output))
        {
            // Of a two-sided constraint's criteria, the one nearer to its limit is the worst case.
            var side = sides.MaxBy(criterion => candidate.Worst[criterion.Index])!;
            double known = candidate.Worst[side.Index];
            double[] scenario = candidate.Scenarios[side.Index];
            if (double.IsFinite(known) && evaluator.IsTooLateFor(group))
            {
                evaluatedScenario = null;
                outputs = null;
            }
            else if (evaluatedScenario is null || (isUncertain && !evaluatedScenario.SequenceEqual(scenario)))
            {
                evaluatedScenario = scenario;
                outputs = evaluator.CallMethod(group, candidate.Design, scenario);
            }

            // Once a search is stopped, a method may be too slow to ask again or may throw, and what it returned earlier stands.
            double value = outputs?[side.Output - group.First] ?? double.NaN;
            if (double.IsNaN(value) && evaluator.Budget.WasInterrupted && double.IsFinite(known))
            {
                value = side.OutputValue(known);
            }

            double margin = side.IsObjective ? double.PositiveInfinity : Margin(sides, value);
            yield return new(evaluator.Model.Info, side.Info, value, evaluatedScenario ?? scenario, margin, candidate.AcceptedExcess(side));
        }
    }

    // Adding zero turns −0 into 0.
    private static double Margin(IEnumerable<Criterion> sides, double value) => sides.Min(side => side.Sign * (side.Limit - value)) + 0.0;
}
