namespace MinMaxDsl.Optimizers;

/// <summary>Chooses the rows whose gradients SQP asks for. A program can have hundreds, of which few ever get in the way.</summary>
internal static class GradientRequests
{
    private const int None = -1;

    // Both are empirical. With this few blocks, every constraint is differentiated from the start.
    private const int MaxBlocksForAllConstraints = 3;

    // A row is to blame for a rejected step if it cost this share of the predicted reduction.
    private const double MinBlameShare = 0.1;

    // A constraint binds if it is within this share of its scale of its target.
    private const double BindingShare = 1e-9;

    /// <summary>A new iterate needs the gradients of its largest objective row and its most violated constraint.</summary>
    public static void ForNewIterate(MinimaxProgram program, Iterate iterate)
    {
        int objective = None;
        var constraint = new ArgMax(threshold: 0);
        for (int i = 0; i < program.Roles.Length; i++)
        {
            var role = program.Roles[i];
            double value = iterate.Values[i];
            if (role.IsObjective && value == iterate.Score.Objective)
            {
                objective = i;
            }

            if (IsViolated(role, value))
            {
                constraint.Offer(i, ScaledExcess(role, value));
            }

            iterate.RequestedGradients[i] |= role.IsConstraint && program.Blocks <= MaxBlocksForAllConstraints;
        }

        iterate.RequestedGradients[objective == None ? 0 : objective] = true;
        if (constraint.Row != None)
        {
            iterate.RequestedGradients[constraint.Row] = true;
        }
    }

    /// <summary>The constraints that bind at a start would block its first step, which is costly to find out in a large program.</summary>
    public static void ForBindingRows(MinimaxProgram program, Iterate start)
    {
        int room = program.IsLarge ? 1 + start.Point.Length : 0;
        for (int i = 0; i < program.Roles.Length && room > 0; i++)
        {
            if (program.Roles[i].IsConstraint && Math.Abs(ScaledExcess(program.Roles[i], start.Values[i])) < BindingShare)
            {
                start.RequestedGradients[i] = true;
                room--;
            }
        }
    }

    /// <summary>The rows that were active in a step are likely to be active in the next, and BFGS needs their new gradients.</summary>
    public static void ForActiveRows(SqpSubproblem subproblem, Iterate accepted)
    {
        foreach (var linearization in subproblem.Linearizations)
        {
            accepted.RequestedGradients[linearization.Row] |= linearization.IsActive;
        }
    }

    /// <summary>Asks at the current iterate for the rows outside the model that spoilt a trial, worst first.</summary>
    /// <returns>Whether there were any, so that the step should be planned again.</returns>
    public static bool ForBlockingRows(MinimaxProgram program, SqpSubproblem subproblem, Iterate current, Iterate trial, bool objectivesToo)
    {
        var roles = program.Roles;
        var (modelObjective, modelExcess) = WorstInModel(roles, subproblem, trial);
        List<(double Value, int Row)> constraints = [], objectives = [];
        for (int i = 0; i < trial.Values.Length; i++)
        {
            if (current.Gradients[i] is not null || current.RequestedGradients[i])
            {
                continue;
            }

            if (objectivesToo && roles[i].IsObjective && trial.Values[i] > modelObjective)
            {
                objectives.Add((trial.Values[i], i));
            }

            if (IsViolated(roles[i], trial.Values[i]) && ScaledExcess(roles[i], trial.Values[i]) > modelExcess)
            {
                constraints.Add((ScaledExcess(roles[i], trial.Values[i]), i));
            }
        }

        if (constraints.Count + objectives.Count == 0)
        {
            return false;
        }

        var worstFirst = constraints.OrderByDescending(row => row.Value).Select(row => row.Row);
        var blocking = program.IsLarge ? InTurns(worstFirst, roles) : worstFirst;
        blocking = blocking.Concat(objectives.OrderByDescending(row => row.Value).Select(row => row.Row));
        foreach (int row in blocking.Take(1 + (current.Point.Length / 2)))
        {
            current.RequestedGradients[row] = true;
        }

        return true;
    }

    /// <summary>Asks at a rejected trial for the objective row and the constraint that the model underestimated most.</summary>
    /// <returns>Whether any row was to blame.</returns>
    public static bool ForNullStep(FunctionRole[] roles, SqpSubproblem subproblem, Iterate trial)
    {
        double threshold = MinBlameShare * subproblem.PredictedReduction;
        var objective = new ArgMax(threshold);
        var constraint = new ArgMax(threshold);
        foreach (var linearization in subproblem.Linearizations)
        {
            int row = linearization.Row;
            double merit = subproblem.UnpredictedMerit(row, trial);
            if (roles[row].IsObjective)
            {
                objective.Offer(row, merit);
            }
            else
            {
                constraint.Offer(row, merit);
            }
        }

        for (int i = 0; i < trial.RequestedGradients.Length; i++)
        {
            trial.RequestedGradients[i] = i == objective.Row || i == constraint.Row;
        }

        return objective.Row != None || constraint.Row != None;
    }

    // Rows with the same role are one constraint in several scenarios, and much alike. So the worst of each comes before any second.
    private static IEnumerable<int> InTurns(IEnumerable<int> rows, FunctionRole[] roles)
        => rows.GroupBy(row => roles[row]).SelectMany(alike => alike.Index()).OrderBy(entry => entry.Index).Select(entry => entry.Item);

    private static bool IsViolated(in FunctionRole role, double value) => role.IsConstraint && value > role.Threshold;

    private static double ScaledExcess(in FunctionRole role, double value) => (value - role.Target) / role.Scale;

    private static (double Objective, double Excess) WorstInModel(FunctionRole[] roles, SqpSubproblem subproblem, Iterate trial)
    {
        double objective = double.NegativeInfinity;
        double excess = 0;
        foreach (var linearization in subproblem.Linearizations)
        {
            var role = roles[linearization.Row];
            double value = trial.Values[linearization.Row];
            if (role.IsObjective)
            {
                objective = Math.Max(objective, value);
            }

            if (role.IsConstraint)
            {
                excess = Math.Max(excess, ScaledExcess(role, value));
            }
        }

        return (objective, excess);
    }

    /// <summary>The first row with the largest value, among those that exceed a threshold.</summary>
    private struct ArgMax(double threshold)
    {
        private double max = threshold;

        public int Row { get; private set; } = None;

        public void Offer(int row, double value)
        {
            if (value > max)
            {
                Row = row;
                max = value;
            }
        }
    }
}
