using MinMaxDsl.Interop;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>
/// The quadratic subproblem of a <see cref="ProximalBundle"/>. With few variables, a further linearisation costs only a few pivots.
/// </summary>
/// <remarks>
/// <code>
/// minimise    t + ½ sᵀBs + |s|² / (2μ) + ρ v     over the step s, t and v ≥ 0, for the proximal parameter μ
/// subject to  fᵢ + ∇fᵢ·s ≤ t                     for the objective's linearisations
///             gⱼ + ∇gⱼ·s ≤ v                     for the constraints'
/// </code>
/// Each criterion is divided by the length of its gradient, so that all values are distances in the unit box, and the program's variables
/// are divided by μ. Discrete variables move only if there are no others. All constants are empirical.
/// </remarks>
/// <param name="space">The designs.</param>
/// <param name="roles">The role of each criterion.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class BundleSubproblem(Space space, FunctionRole[] roles, WorkMeter meter)
{
    // ρ above, and the curvature in t that keeps the program strictly convex.
    private const double ElasticPenalty = 1e4;
    private const double LevelCurvature = 1e-2;

    // The merit's penalty parameter starts here, and stays at twice the sum of the constraints' multipliers. Discrete steps have none.
    private const double ContinuousPenalty = 1e-3;
    private const double DiscretePenalty = 100;
    private const double PenaltyFactor = 2;

    private const int BaseCapacity = 60;
    private const int CapacityPerVariable = 6;
    private const int CapacityPerCriterion = 8;
    private const int MaxGradientElements = 1 << 23;

    private readonly QuadraticProgram program = new(meter);
    private readonly int n = space.Dimension;
    private readonly double[] gradientNorms = new double[roles.Length];
    private double[] centre = [];
    private double proximalParameter;
    private double penaltyParameter;
    private double objectiveAtCentre;
    private bool hasSolved;

    // The program's Hessian, unless that is dense.
    private LowRankMatrix? lowRank;

    public List<CutLinearization> Bundle { get; } = [];

    /// <summary>B above.</summary>
    public DampedBfgs Hessian { get; } = new(space.Dimension);

    public double[] Step { get; } = new double[space.Dimension];

    /// <summary>The most linearisations that one build takes.</summary>
    public int Capacity { get; } = CapacityFor(space.Dimension, roles.Length);

    /// <summary>The length of the objective's gradient. Merits times this are in the objective's unit.</summary>
    public double Scale { get; private set; }

    // The program's variables are the step, and then these two.
    private int Level => n;

    private int Violation => n + 1;

    public void Build(double[] newCentre, double newProximalParameter)
    {
        centre = newCentre;
        proximalParameter = newProximalParameter;
        penaltyParameter = space.HasContinuous ? ContinuousPenalty : DiscretePenalty;
        hasSolved = false;
        MeasureBundle();

        SetUpHessian(maxRows: Math.Max(Capacity, Bundle.Count) + roles.Length);
        for (int j = 0; j < n; j++)
        {
            SetUpStep(j);
        }

        SetUpAuxiliary(Level, cost: 1, LevelCurvature, lower: double.NegativeInfinity);
        SetUpAuxiliary(Violation, ElasticPenalty, ElasticPenalty, lower: 0);
        if (lowRank is null)
        {
            program.Factor();
        }

        Bundle.ForEach(AddRow);
    }

    public void Add(CutLinearization linearization)
    {
        Bundle.Add(linearization);
        AddRow(linearization);
    }

    /// <summary>Finds the step, or returns false if rounding prevents it.</summary>
    public bool Solve()
    {
        if (!space.HasContinuous)
        {
            FindDiscreteStep();
            return true;
        }

        if (!SolveProgram())
        {
            return false;
        }

        double constraintMultipliers = 0;
        for (int i = 0; i < Bundle.Count; i++)
        {
            Bundle[i].Multiplier = program.Multipliers[i] * Scale / NormOf(Bundle[i].Criterion.Index);
            if (!IsObjective(Bundle[i]))
            {
                constraintMultipliers += program.Multipliers[i];
            }
        }

        for (int j = 0; j < n; j++)
        {
            Step[j] = Math.Clamp(program.Solution[j], program.Lower[j], program.Upper[j]) * proximalParameter;
        }

        penaltyParameter = Math.Max(penaltyParameter, PenaltyFactor * constraintMultipliers);
        hasSolved = true;
        return true;
    }

    /// <summary>The exact penalty function: the objective plus a multiple of the largest violation, given each criterion's value.</summary>
    public double Merit(double[] values)
    {
        double objective = double.NegativeInfinity;
        double violation = 0;
        for (int i = 0; i < roles.Length; i++)
        {
            if (roles[i].IsObjective)
            {
                objective = Math.Max(objective, (values[i] - objectiveAtCentre) / Scale);
            }
            else
            {
                violation = Math.Max(violation, (values[i] - roles[i].Target) / NormOf(i));
            }
        }

        return objective + (penaltyParameter * violation);
    }

    /// <summary>How far a linearisation is from binding after the step, given its criterion's model value there.</summary>
    public double Slack(CutLinearization linearization, double modelValue)
    {
        int index = linearization.Criterion.Index;
        return ((roles[index].IsObjective ? modelValue : roles[index].Target) - linearization.ValueAfter(Step)) / NormOf(index);
    }

    private static int CapacityFor(int dimension, int criteria)
    {
        int forVariables = CapacityPerVariable * Math.Min(dimension, DampedBfgs.MaxDenseDimension);
        int affordable = (2 * criteria) + (MaxGradientElements / dimension);
        return Math.Min(BaseCapacity + forVariables + (CapacityPerCriterion * criteria), affordable);
    }

    private bool IsObjective(CutLinearization linearization) => roles[linearization.Criterion.Index].IsObjective;

    // What a criterion is divided by.
    private double NormOf(int criterion)
    {
        if (roles[criterion].IsObjective)
        {
            return Scale;
        }

        return gradientNorms[criterion] > 0 ? gradientNorms[criterion] : roles[criterion].Scale;
    }

    private void MeasureBundle()
    {
        Array.Clear(gradientNorms);
        objectiveAtCentre = double.NegativeInfinity;
        double objectiveNorm = 0;
        foreach (var linearization in Bundle)
        {
            int index = linearization.Criterion.Index;
            gradientNorms[index] = Math.Max(gradientNorms[index], Math.Sqrt(Vectors.Dot(linearization.Gradient, linearization.Gradient)));
            if (roles[index].IsObjective)
            {
                objectiveAtCentre = Math.Max(objectiveAtCentre, linearization.Value);
                objectiveNorm = Math.Max(objectiveNorm, gradientNorms[index]);
            }
        }

        Scale = objectiveNorm > 0 ? objectiveNorm : 1;
    }

    private bool SolveProgram()
    {
        if (lowRank is not null)
        {
            return LowRankQp.Solve(program, lowRank, meter);
        }

        return hasSolved ? program.Resume() : program.Solve();
    }

    private void SetUpHessian(int maxRows)
    {
        if (Hessian.HasLimitedMemory)
        {
            double[] scales = [.. Enumerable.Repeat(Math.Sqrt(proximalParameter / Scale), n)];
            lowRank = Hessian.Restrict([.. Enumerable.Range(0, n)], scales, n + 2);
            program.ResetLinearPart(n + 2, maxRows);
            return;
        }

        program.Reset(n + 2, maxRows);
        for (int j = 0; j < n; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                program.Hessian[(j * (n + 2)) + k] = Hessian[j, k] * proximalParameter / Scale;
            }
        }
    }

    private ref double Curvature(int variable)
        => ref lowRank is null ? ref program.Hessian[(variable * (n + 2)) + variable] : ref lowRank.Diagonal[variable];

    private void SetUpStep(int j)
    {
        Curvature(j) += 1;
        var (from, to) = space.Axes[j].IsDiscrete ? (centre[j], centre[j]) : space.Axes[j].LocalBounds(centre[j]);
        program.Lower[j] = (from - centre[j]) / proximalParameter;
        program.Upper[j] = (to - centre[j]) / proximalParameter;
    }

    private void SetUpAuxiliary(int variable, double cost, double curvature, double lower)
    {
        program.Cost[variable] = cost;
        Curvature(variable) = curvature;
        program.Lower[variable] = lower;
        program.Upper[variable] = double.PositiveInfinity;
    }

    private void AddRow(CutLinearization linearization)
    {
        var role = roles[linearization.Criterion.Index];
        double weight = 1 / NormOf(linearization.Criterion.Index);
        double bound = role.IsObjective ? objectiveAtCentre : role.Target;
        var row = program.AddRow((bound - linearization.Value) * weight / proximalParameter);
        for (int j = 0; j < n; j++)
        {
            row[j] = linearization.Gradient[j] * weight;
        }

        row[Level] = role.IsObjective ? -1 : 0;
        row[Violation] = role.IsObjective ? 0 : -1;
    }

    private void FindDiscreteStep()
    {
        List<LinearFunction> objectives = [];
        List<LinearFunction> constraints = [];
        foreach (var linearization in Bundle)
        {
            int index = linearization.Criterion.Index;
            if (roles[index].IsObjective)
            {
                objectives.Add(new(linearization.Value - objectiveAtCentre, linearization.Gradient, 1 / Scale));
            }
            else
            {
                constraints.Add(new(linearization.Value - roles[index].Target, linearization.Gradient, penaltyParameter / NormOf(index)));
            }
        }

        new DiscreteMoveSearch(space, centre, objectives, constraints).FindStep(Step);
    }
}
