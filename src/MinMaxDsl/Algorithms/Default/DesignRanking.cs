using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>What makes one design better than another: its objective within the limits or, in the feasibility phase, its excess.</summary>
internal sealed class DesignRanking(Model model) : ISolverState
{
    // What each constraint's excess is divided by.
    private double[] excessScales = [];

    /// <summary>How much each criterion varies over the designs; empty before the first <see cref="Reset"/>.</summary>
    public double[] OutputScales { get; private set; } = [];

    /// <summary>Whether the objective is set aside in favour of the largest scaled excess over a limit.</summary>
    public bool SeeksFeasibility { get; private set; }

    /// <summary>How far the limits have been moved, as a multiple of each constraint's scale.</summary>
    public double Relaxation { get; private set; }

    /// <summary>Ranks by the objective, within the declared limits.</summary>
    public void Reset(double[] outputScales)
    {
        OutputScales = outputScales;
        excessScales = outputScales;
        SeeksFeasibility = false;
        Relaxation = 0;
    }

    public void SeekFeasibility()
    {
        excessScales = WorstCases.OutputScales.SharedByUnit(model, OutputScales);
        SeeksFeasibility = true;
        Relaxation = 0;
    }

    /// <summary>Goes back to the objective, with the limits moved just enough to admit a candidate.</summary>
    public void Admit(Candidate candidate)
    {
        Relaxation = candidate.IsTolerated(model) ? 0 : Rank(candidate).Objective;
        SeeksFeasibility = false;
        if (Relaxation == 0)
        {
            excessScales = OutputScales;
        }
    }

    /// <summary>How far a constraint's value lies beyond its limit, as moved.</summary>
    public double Excess(Criterion constraint, double value) => value - (Relaxation * excessScales[constraint.Index]);

    public Score Rank(Candidate candidate)
    {
        if (!candidate.IsUsable)
        {
            return Score.Unusable;
        }

        if (SeeksFeasibility)
        {
            return new(Violation: 0, Objective: ScaledValue(candidate, MostViolated(candidate)));
        }

        double violation = 0;
        foreach (var constraint in Constraints)
        {
            double excess = Excess(constraint, candidate.Worst[constraint.Index]);
            if (excess > candidate.ToleratedExcess(constraint))
            {
                violation = Math.Max(violation, excess / excessScales[constraint.Index]);
            }
        }

        return new(violation, candidate.Worst[0]);
    }

    /// <summary>The least improvement of a candidate's rank that matters.</summary>
    public double Tolerance(Candidate candidate)
    {
        var deciding = SeeksFeasibility ? MostViolated(candidate) : model.Criteria[0];
        return candidate.Tolerances[deciding.Index] * Weight(deciding);
    }

    /// <summary>The master problem that ranks designs in this way.</summary>
    /// <param name="near">A design nearby, whose tolerances apply.</param>
    /// <param name="restrictedBy">A design whose excesses are to be kept as margins inside the limits.</param>
    public MasterFormulation Formulate(Candidate near, Candidate? restrictedBy = null)
    {
        var rows = Array.ConvertAll(model.Criteria, criterion => RowOf(criterion, near, restrictedBy));
        return new(rows, MasterFormulation.PrecisionShare * Tolerance(near));
    }

    public void Transfer(StateCodec codec)
    {
        OutputScales = codec.Transfer(OutputScales);
        excessScales = codec.Transfer(excessScales);
        SeeksFeasibility = codec.Transfer(SeeksFeasibility);
        Relaxation = codec.Transfer(Relaxation);
    }

    private ReadOnlySpan<Criterion> Constraints => model.Criteria.AsSpan(1);

    private double Weight(Criterion criterion) => SeeksFeasibility ? 1 / excessScales[criterion.Index] : 1;

    private double ScaledValue(Candidate candidate, Criterion criterion) => candidate.Worst[criterion.Index] * Weight(criterion);

    private Criterion MostViolated(Candidate candidate)
    {
        var worst = Constraints[0];
        foreach (var constraint in Constraints)
        {
            if (ScaledValue(candidate, constraint) > ScaledValue(candidate, worst))
            {
                worst = constraint;
            }
        }

        return worst;
    }

    private MasterRow RowOf(Criterion criterion, Candidate near, Candidate? restrictedBy)
    {
        if (criterion.IsObjective)
        {
            return new(SeeksFeasibility ? FunctionRole.Finite : FunctionRole.Objective);
        }

        if (SeeksFeasibility)
        {
            return new(FunctionRole.Objective, Weight: Weight(criterion));
        }

        double restriction = 0;
        if (restrictedBy is not null && !criterion.IsEquality)
        {
            restriction = Math.Max(Excess(criterion, restrictedBy.Worst[criterion.Index]) - (criterion.Info.Tolerance ?? 0), 0);
        }

        double scale = excessScales[criterion.Index];
        double margin = MasterRow.MarginShare * near.Tolerances[criterion.Index];
        return MasterRow.OfConstraint(criterion, near, Relaxation * scale, margin, scale, restriction);
    }
}
