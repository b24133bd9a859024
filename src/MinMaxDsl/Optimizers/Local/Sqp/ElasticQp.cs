using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>The quadratic program of one SQP step s, in elastic form, so that a step always exists.</summary>
/// <remarks>
/// It minimises t + s'Bs/2 + Penalty v, with every linearised objective at most t and every linearised constraint at most v.
/// Everything is scaled by what it can change within the trust region, which makes the step independent of units, and t and v are
/// measured from their values at s = 0. The variables are the free axes, then t, and then v if a constraint can bind.
/// </remarks>
internal sealed class ElasticQp(MinimaxProgram program, DampedBfgs hessian, StepBounds bounds, ViolationMeasure violation)
{
    /// <summary>The cost of the elastic variable v. This and the other constants are empirical.</summary>
    public const double Penalty = 1e4;

    // The dual method needs some curvature in every variable. They all move by about 1 at most, so this much barely shifts the answer.
    private const double MinCurvature = 1e-8;
    private const double EpigraphCurvature = 1e-3;
    private const double ElasticCurvature = 0.1 * Penalty;

    // The objective's scale is at least this share of the quadratic term along any axis.
    private const double MinScaleInCurvature = 1e-3;

    // A smaller scale is treated as none. The gradient is then taken to be a multiple of the precision, with a floor.
    private const double MinObjectiveScale = 1e-290;
    private const double FlatGradientInPrecisions = 1e6;
    private const double MinFlatGradient = 1e-200;

    // Branch and bound keeps dense factors at each depth. With more variables than this, the relaxation is rounded instead.
    private const int MaxBranchingDimension = 256;

    private readonly FunctionRole[] roles = program.Roles;
    private readonly QuadraticProgram qp = program.Workspace.Program;

    // The linearisations that can bind within the region, in the order of the program's rows.
    private readonly List<Linearization> rows = [];
    private bool isConstrained;

    // The program's Hessian, unless that is dense.
    private LowRankMatrix? lowRank;

    public double[] Step { get; } = new double[program.Space.Dimension];

    /// <summary>About how much the objective can change within the trust region.</summary>
    public double ObjectiveScale { get; private set; }

    public bool MovesDiscrete { get; private set; }

    /// <summary>Whether every objective row that can bind has a zero gradient.</summary>
    public bool IsFlat { get; private set; }

    private int VariableCount => bounds.FreeAxes.Length + (isConstrained ? 2 : 1);

    private double ScaledViolation => violation.AtCentre / bounds.Radius;

    /// <summary>Finds the step, and sets the multiplier of each linearisation.</summary>
    public bool Solve(List<Linearization> linearizations)
    {
        SelectRows(linearizations);
        ChooseObjectiveScale();
        double[]? spacing = DiscreteSpacing();
        bool canBranch = spacing is { Length: <= MaxBranchingDimension };
        if (hessian.HasLimitedMemory && !canBranch)
        {
            SetLowRankHessian();
        }
        else
        {
            SetDenseHessian();
        }

        SetVariables();
        AddRows();
        bool isSolved = spacing is null ? SolveContinuous() : SolveMixedInteger(spacing);
        if (isSolved)
        {
            ReadStep(spacing);
            ReadMultipliers();
        }

        return isSolved;
    }

    private bool IsObjective(Linearization linearization) => roles[linearization.Row].IsObjective;

    private void SelectRows(List<Linearization> linearizations)
    {
        // No step takes the largest objective below this.
        double objectiveFloor = double.NegativeInfinity;
        foreach (var linearization in linearizations)
        {
            linearization.Multiplier = 0;
            if (IsObjective(linearization))
            {
                objectiveFloor = Math.Max(objectiveFloor, linearization.Value - linearization.MaxChange);
            }
        }

        rows.Clear();
        isConstrained = false;
        foreach (var linearization in linearizations)
        {
            bool isObjective = IsObjective(linearization);
            double maxValue = linearization.Value + linearization.MaxChange;
            bool canBind = isObjective ? maxValue >= objectiveFloor : maxValue > violation.Target(linearization.Row);
            if (canBind)
            {
                rows.Add(linearization);
                isConstrained |= !isObjective;
            }
        }
    }

    private void ChooseObjectiveScale()
    {
        double scale = 0;
        foreach (var row in rows)
        {
            if (IsObjective(row))
            {
                scale = Math.Max(scale, row.MaxChange);
            }
        }

        IsFlat = scale == 0;
        foreach (int j in bounds.FreeAxes)
        {
            scale = Math.Max(scale, MinScaleInCurvature * hessian[j, j] * bounds.Radii[j] * bounds.Radii[j]);
        }

        double flatGradient = Math.Max(FlatGradientInPrecisions * program.Precision, MinFlatGradient);
        ObjectiveScale = scale > MinObjectiveScale ? scale : flatGradient * bounds.Radius;
    }

    private void SetDenseHessian()
    {
        var free = bounds.FreeAxes;
        double[] radii = bounds.Radii;
        int size = VariableCount;
        lowRank = null;
        qp.Reset(size, rows.Count);
        for (int i = 0; i < free.Length; i++)
        {
            int j = free[i];
            var hessianRow = qp.Hessian.AsSpan(i * size, i + 1);
            if (hessian.IsInitialized)
            {
                for (int k = 0; k <= i; k++)
                {
                    hessianRow[k] = hessian[j, free[k]] * radii[j] * radii[free[k]] / ObjectiveScale;
                }
            }

            hessianRow[i] = Math.Max(hessianRow[i], 0);
        }
    }

    private void SetLowRankHessian()
    {
        var free = bounds.FreeAxes;
        double[] scales = new double[free.Length];
        for (int i = 0; i < free.Length; i++)
        {
            scales[i] = bounds.Radii[free[i]] / Math.Sqrt(ObjectiveScale);
        }

        lowRank = hessian.Restrict(free, scales, VariableCount);
        qp.ResetLinearPart(VariableCount, rows.Count);
    }

    private void SetVariables()
    {
        var free = bounds.FreeAxes;
        for (int i = 0; i < free.Length; i++)
        {
            SetVariable(i, cost: 0, MinCurvature, bounds.Scaled(free[i]));
        }

        int t = free.Length;
        SetVariable(t, cost: 1, EpigraphCurvature, (double.NegativeInfinity, double.PositiveInfinity));
        if (isConstrained)
        {
            SetVariable(t + 1, Penalty, ElasticCurvature, (-ScaledViolation, double.PositiveInfinity));
        }
    }

    private void SetVariable(int i, double cost, double addedCurvature, (double Lower, double Upper) range)
    {
        ref double curvature = ref lowRank is null ? ref qp.Hessian[(i * VariableCount) + i] : ref lowRank.Diagonal[i];
        curvature += addedCurvature;
        qp.Cost[i] = cost;
        (qp.Lower[i], qp.Upper[i]) = range;
    }

    private void AddRows()
    {
        double objective = double.NegativeInfinity;
        foreach (var row in rows)
        {
            if (IsObjective(row))
            {
                objective = Math.Max(objective, row.Value);
            }
        }

        int t = bounds.FreeAxes.Length;
        foreach (var row in rows)
        {
            if (IsObjective(row))
            {
                // g's - t <= max f - f
                double scale = 1 / ObjectiveScale;
                AddRow(row.Gradient, scale, elasticVariable: t, limit: (objective - row.Value) * scale);
            }
            else
            {
                // w g's - v <= v(0) - w (c - target)
                double scale = violation.Weight(row.Row) / bounds.Radius;
                double excess = (row.Value - violation.Target(row.Row)) * scale;
                AddRow(row.Gradient, scale, elasticVariable: t + 1, limit: ScaledViolation - excess);
            }
        }
    }

    private void AddRow(double[] gradient, double scale, int elasticVariable, double limit)
    {
        var free = bounds.FreeAxes;
        double[] radii = bounds.Radii;
        var coefficients = qp.AddRow(limit);
        for (int i = 0; i < free.Length; i++)
        {
            coefficients[i] = gradient[free[i]] * radii[free[i]] * scale;
        }

        for (int i = free.Length; i < coefficients.Length; i++)
        {
            coefficients[i] = i == elasticVariable ? -1 : 0;
        }
    }

    // For each free axis, its cell width in radii, or 0 if it is continuous. Null if all are.
    private double[]? DiscreteSpacing()
    {
        var free = bounds.FreeAxes;
        double[]? spacing = null;
        for (int i = 0; i < free.Length; i++)
        {
            var axis = program.Space.Axes[free[i]];
            if (axis.IsDiscrete)
            {
                spacing ??= new double[free.Length];
                spacing[i] = axis.CellWidth / bounds.Radii[free[i]];
            }
        }

        return spacing;
    }

    private bool SolveMixedInteger(double[] spacing)
    {
        if (lowRank is not null)
        {
            return SolveByRounding(spacing);
        }

        qp.Factor();
        return new BranchAndBound(qp, spacing).Solve();
    }

    // The continuous axes then adapt to the rounded ones.
    private bool SolveByRounding(double[] spacing)
    {
        if (!SolveContinuous())
        {
            return false;
        }

        for (int i = 0; i < spacing.Length; i++)
        {
            if (spacing[i] > 0)
            {
                qp.Lower[i] = Math.Round(qp.Solution[i] / spacing[i]) * spacing[i];
                qp.Upper[i] = qp.Lower[i];
            }
        }

        return SolveContinuous();
    }

    private bool SolveContinuous()
    {
        // One objective row, at most one constraint and no curvature make a knapsack.
        bool isKnapsack = !hessian.IsInitialized && rows.Count == (isConstrained ? 2 : 1);
        if (isKnapsack && SolveKnapsack())
        {
            return true;
        }

        if (lowRank is not null)
        {
            return LowRankQp.Solve(qp, lowRank, program.Workspace.Meter);
        }

        qp.Factor();
        return qp.Solve();
    }

    // Returns false if the constraint cannot be met, or costs more to meet than the elastic variable would.
    private bool SolveKnapsack()
    {
        int objective = IsObjective(rows[0]) ? 0 : 1;
        int constraint = 1 - objective;
        int freeCount = bounds.FreeAxes.Length;
        var cost = qp.Matrix.AsSpan(objective * VariableCount, freeCount);
        var row = isConstrained ? qp.Matrix.AsSpan(constraint * VariableCount, freeCount) : [];
        double limit = isConstrained ? qp.Limits[constraint] - ScaledViolation : 0;
        double multiplier = program.Workspace.Knapsack.Solve(cost, row, limit, qp.Lower, qp.Upper, MinCurvature, qp.Solution);
        qp.Multipliers[objective] = 1;
        if (isConstrained)
        {
            qp.Multipliers[constraint] = multiplier;
        }

        return multiplier < Penalty;
    }

    private void ReadStep(double[]? spacing)
    {
        var free = bounds.FreeAxes;
        Array.Clear(Step);
        MovesDiscrete = false;
        for (int i = 0; i < free.Length; i++)
        {
            double move;
            if (spacing?[i] > 0)
            {
                move = Math.Round(qp.Solution[i] / spacing[i]) * spacing[i];
                MovesDiscrete |= move != 0;
            }
            else
            {
                move = Math.Clamp(qp.Solution[i], qp.Lower[i], qp.Upper[i]);
            }

            Step[free[i]] = move * bounds.Radii[free[i]];
        }
    }

    private void ReadMultipliers()
    {
        for (int i = 0; i < rows.Count; i++)
        {
            double unscaling = IsObjective(rows[i]) ? 1 : violation.Weight(rows[i].Row) * ObjectiveScale / bounds.Radius;
            rows[i].Multiplier = qp.Multipliers[i] * unscaling;
        }
    }
}
