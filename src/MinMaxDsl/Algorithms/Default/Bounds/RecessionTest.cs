using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Tests whether the line through two designs stays feasible and keeps improving, all the way to the horizon.</summary>
/// <remarks>
/// Growing boxes alone could not show it, since far out no number lies within a constraint's band or on a valley's floor. So a criterion
/// counts as the best that an error in the last digits of the direction could explain. All constants are empirical.
/// </remarks>
internal sealed class RecessionTest(ExchangeContext context)
{
    private const double StepFactor = 1e3;
    private const double DirectionError = 1e-8;

    // A variable is taken to run away if its magnitude has grown by this factor.
    private const double MinGrowth = 2;

    private Model Model => context.Model;

    /// <summary>An axis along which the line passes the horizon; null if it is not a direction of recession.</summary>
    public Axis? Run(double[] earlier, Candidate later)
    {
        bool RunsAway(Axis axis)
        {
            double x = later.Design[axis.Index];
            return Math.Abs(x) > MinGrowth * Math.Abs(earlier[axis.Index]) && axis.IsOpenTowards(x);
        }

        var moving = Array.FindAll(Model.AllDesigns.Axes, RunsAway);
        double objective = later.Worst[0];
        for (double length = StepFactor; moving.Length > 0; length *= StepFactor)
        {
            double[] design = [.. later.Design];
            foreach (var axis in moving)
            {
                double x = design[axis.Index];
                design[axis.Index] = axis.Nearest(x + (length * (x - earlier[axis.Index])));
            }

            var far = context.Pool.CreateNearIncumbent(design);
            context.Archive.CrossCheck(far);
            context.Oracle.Maximize(far, context.EvaluationsPerSearch);
            double previous = objective;
            objective = AtBest(far, Model.Criteria[0]);
            if (!(objective < previous) || !Model.Criteria.Skip(1).All(constraint => MayHold(far, constraint, later)))
            {
                return null;
            }

            bool hasOverflowed = double.IsNegativeInfinity(objective);
            if (Array.Find(moving, axis => hasOverflowed || axis.IsBeyondHorizon(design[axis.Index])) is { } escape)
            {
                return escape;
            }
        }

        return null;
    }

    private bool MayHold(Candidate far, Criterion constraint, Candidate near)
    {
        double allowed = near.AcceptedExcess(constraint);
        return far.Worst[constraint.Index] <= allowed || AtBest(far, constraint) <= allowed;
    }

    private double AtBest(Candidate far, Criterion criterion)
    {
        var group = context.Oracle.Local.GroupOf(criterion);
        double[] scenario = far.Scenarios[criterion.Index];
        double[] terms = Sensitivity.TermSizes(context.Evaluator, group, Model.AllDesigns, far.Design, scenario, DirectionError);
        return far.Worst[criterion.Index] - (DirectionError * terms[group.RowOf(criterion)]);
    }
}
