using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>The quadratic model of a program around an iterate, its best step s, and the merit function that judges the step.</summary>
/// <remarks>
/// The merit is the exact penalty function max f[i] + μ v, with the violation v of a <see cref="ViolationMeasure"/>. The model replaces
/// each function by its linearisations and adds s'Bs/2. <see cref="ElasticQp"/> minimises it, and μ is chosen afterwards to suit the step.
/// </remarks>
internal sealed class SqpSubproblem
{
    // All are empirical. The linearised constraints count as met within this many radii.
    private const double LinearFeasibilityTolerance = 1e-6;

    // μ is at least this many times the sum of the multipliers, and than what makes the step a descent direction.
    private const double PenaltyMargin = 2;

    // It is also at least these multiples of the objective's gradient norm.
    private const double MinContinuousPenalty = 1e-3, MinDiscretePenalty = 10;

    // A smooth row can come out this near to minus its prediction by chance, but hardly so many times.
    private const double ReflectionTolerance = 1e-3;
    private const int MinReflections = 3;

    private readonly FunctionRole[] roles;
    private readonly DampedBfgs hessian;
    private readonly StepBounds bounds;
    private readonly ViolationMeasure violation;
    private readonly ElasticQp qp;
    private Iterate centre = null!;
    private int reflections;

    public SqpSubproblem(MinimaxProgram program, DampedBfgs hessian)
    {
        roles = program.Roles;
        this.hessian = hessian;
        bounds = new(program);
        violation = new(roles);
        qp = new(program, hessian, bounds, violation);
    }

    /// <summary>Those at the iterate, and then those of the bundle.</summary>
    public List<Linearization> Linearizations { get; } = [];

    public double[] Step => qp.Step;

    /// <summary>μ: the merit that a unit of violation costs.</summary>
    public double PenaltyParameter { get; private set; }

    /// <summary>The fall in merit that the model expects of the step.</summary>
    public double PredictedReduction { get; private set; }

    /// <summary>Whether even the model cannot meet the constraints within the region, so that the step restores feasibility.</summary>
    public bool IsRestoring { get; private set; }

    public bool MovesDiscrete => qp.MovesDiscrete;

    /// <summary>Whether every objective row has a zero gradient.</summary>
    public bool IsFlat => qp.IsFlat;

    /// <summary>How many linearisations have a positive multiplier.</summary>
    public int ActiveCount
    {
        get
        {
            int count = 0;
            foreach (var linearization in Linearizations)
            {
                if (linearization.IsActive)
                {
                    count++;
                }
            }

            return count;
        }
    }

    public void Build(Iterate iterate, GradientBundle bundle, double radius, bool movesDiscrete)
    {
        centre = iterate;
        bounds.CentreOn(iterate, radius, movesDiscrete);
        Linearizations.Clear();
        for (int i = 0; i < roles.Length; i++)
        {
            bool hasRole = roles[i].IsObjective || roles[i].IsConstraint;
            if (hasRole && iterate.Gradients[i] is not null && double.IsFinite(iterate.Values[i]))
            {
                Linearizations.Add(new(i, iterate));
                if (IsAbsolute(i, iterate))
                {
                    Linearizations.Add(new(i, iterate, isMirrored: true));
                }
            }
        }

        Linearizations.AddRange(bundle.Linearizations);
        foreach (var linearization in Linearizations)
        {
            linearization.CentreOn(iterate);
            linearization.MaxChange = bounds.MaxChange(linearization.Gradient);
        }

        violation.CentreOn(iterate, Linearizations, radius);
    }

    /// <summary>Finds the step, the penalty parameter and the predicted reduction.</summary>
    public bool Solve()
    {
        if (!qp.Solve(Linearizations))
        {
            return false;
        }

        double predictedObjective = double.NegativeInfinity;
        double predictedViolation = 0;
        double multiplierSum = 0;
        foreach (var linearization in Linearizations)
        {
            int row = linearization.Row;
            double value = linearization.Value + Vectors.Dot(linearization.Gradient, Step);
            if (roles[row].IsObjective)
            {
                predictedObjective = Math.Max(predictedObjective, value);
            }
            else
            {
                predictedViolation = Math.Max(predictedViolation, violation.Weight(row) * (value - violation.Target(row)));
                multiplierSum += linearization.Multiplier / violation.Weight(row);
            }
        }

        double objectiveReduction = centre.Score.Objective - predictedObjective - (0.5 * hessian.QuadraticForm(Step));
        double violationReduction = violation.AtCentre - predictedViolation;
        IsRestoring = predictedViolation > LinearFeasibilityTolerance * bounds.Radius;
        PenaltyParameter = ChoosePenalty(multiplierSum, objectiveReduction, violationReduction);
        PredictedReduction = objectiveReduction + (PenaltyParameter * violationReduction);
        return double.IsFinite(PredictedReduction);
    }

    /// <summary>Bends the step to follow curved constraints and ridges, from the errors seen at a trial (Fletcher 1982).</summary>
    /// <remarks>The corrected step is judged against the reduction that was predicted for the first.</remarks>
    public bool SecondOrderCorrection(Iterate trial)
    {
        foreach (var linearization in Linearizations)
        {
            linearization.Value += LinearizationError(linearization, trial);
        }

        return qp.Solve(Linearizations);
    }

    public double[] TrialPoint() => bounds.EndOf(Step);

    /// <summary>The largest weighted excess at an iterate, among the constraints in the model.</summary>
    public double Violation(Iterate iterate) => violation.At(iterate);

    /// <summary>The fall in merit from the model's iterate to a trial.</summary>
    public double ActualReduction(Iterate trial)
        => centre.Score.Objective - trial.Score.Objective + (PenaltyParameter * (violation.AtCentre - violation.At(trial)));

    /// <summary>How far a row lies above its linearisation at the end of the step.</summary>
    public double LinearizationError(Linearization linearization, Iterate trial)
    {
        double change = Vectors.Dot(linearization.Gradient, Step);
        double value = trial.Values[linearization.Row];
        bool isOtherBranch = IsAbsolute(linearization.Row, centre) && linearization.Value + change < 0;
        return (isOtherBranch ? -value : value) - linearization.Value - change;
    }

    /// <summary>Looks for objective rows that came out as minus their predicted value, and returns whether that is news.</summary>
    /// <remarks>
    /// They are absolute values, such as the errors of a fit. With both branches in the model, its steps can be far longer than the errors.
    /// </remarks>
    public bool DetectAbsoluteValues(Iterate trial)
    {
        if (reflections >= MinReflections)
        {
            return false;
        }

        foreach (var linearization in Linearizations)
        {
            if (roles[linearization.Row].IsObjective && linearization.Origin == centre)
            {
                double predicted = linearization.Value + Vectors.Dot(linearization.Gradient, Step);
                bool isReflected = Math.Abs(trial.Values[linearization.Row] + predicted) < -ReflectionTolerance * predicted;
                reflections += isReflected && linearization.Value >= 0 ? 1 : 0;
            }
        }

        return reflections >= MinReflections;
    }

    /// <summary>The cost in merit of a row's value at a trial, beyond what the model allowed for; negative if it costs nothing.</summary>
    public double UnpredictedMerit(int row, Iterate trial) => roles[row].IsObjective
        ? trial.Values[row] - centre.Score.Objective + PredictedReduction
        : PenaltyParameter * violation.Weight(row) * (trial.Values[row] - violation.Target(row));

    private bool IsAbsolute(int row, Iterate iterate)
        => reflections >= MinReflections && roles[row].IsObjective && iterate.Values[row] >= 0;

    private double ChoosePenalty(double multiplierSum, double objectiveReduction, double violationReduction)
    {
        double gradientNorm = qp.ObjectiveScale / bounds.Radius;
        double minPenalty = (MovesDiscrete ? MinDiscretePenalty : MinContinuousPenalty) * gradientNorm;
        double penalty = Math.Max(PenaltyMargin * multiplierSum, minPenalty);

        // A step that gives up objective for feasibility must still lower the merit.
        if (violationReduction > 0 && objectiveReduction < 0)
        {
            double descentPenalty = -PenaltyMargin * objectiveReduction / violationReduction;
            penalty = Math.Max(penalty, Math.Min(descentPenalty, ElasticQp.Penalty * gradientNorm));
        }

        return penalty;
    }
}
