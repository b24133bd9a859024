using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>What makes one design better than another: its objective within the limits or, in the feasibility phase, its excess.</summary>
/// <remarks>
/// The feasibility phase minimises the largest scaled excess of the elastic constraints, at first all of them. Those that hold it above
/// zero are relaxed by that much, and the phase goes on with the rest. So the relaxations are the lexicographic min-max.
/// </remarks>
internal sealed class DesignRanking(Model model) : ISolverState
{
    // A constraint this far inside its limit is slack (empirical).
    private const double SlackInTolerances = 1e8;

    // What each constraint's excess is divided by.
    private double[] excessScales = [];

    // How far each limit has been moved, in its own unit.
    private double[] relaxations = new double[model.Criteria.Length];

    /// <summary>How much each criterion varies over the designs; empty before the first <see cref="Reset"/>.</summary>
    public double[] OutputScales { get; private set; } = [];

    /// <summary>Whether the objective is set aside in favour of the largest scaled excess of an elastic constraint.</summary>
    public bool SeeksFeasibility { get; private set; }

    public IEnumerable<Criterion> Elastic => model.Criteria.Where(IsElastic);

    public IEnumerable<Criterion> Relaxed => model.Criteria.Where(criterion => relaxations[criterion.Index] > 0);

    private ReadOnlySpan<Criterion> Constraints => model.Criteria.AsSpan(1);

    /// <summary>Ranks by the objective, within the declared limits.</summary>
    public void Reset(double[] outputScales)
    {
        OutputScales = outputScales;
        excessScales = outputScales;
        SeeksFeasibility = false;
        relaxations = new double[outputScales.Length];
    }

    /// <summary>Makes every constraint elastic.</summary>
    public void SeekFeasibility()
    {
        Reset(OutputScales);
        excessScales = WorstCases.OutputScales.SharedByUnit(model, OutputScales);
        SeeksFeasibility = true;
    }

    /// <summary>Goes back to the objective, within the limits as they have been moved.</summary>
    public void SeekObjective()
    {
        SeeksFeasibility = false;
        if (!Relaxed.Any())
        {
            excessScales = OutputScales;
        }
    }

    /// <summary>Moves a limit, after which its constraint is no longer elastic.</summary>
    public void Relax(Criterion constraint, double amount) => relaxations[constraint.Index] = amount;

    /// <summary>What a constraint's excess is divided by, to compare it with others.</summary>
    public double ScaleOf(Criterion constraint) => excessScales[constraint.Index];

    /// <summary>How far a constraint's value lies beyond its limit, as moved.</summary>
    public double Excess(Criterion constraint, double value) => value - relaxations[constraint.Index];

    public bool IsViolated(Candidate candidate, Criterion constraint)
        => !constraint.IsObjective && Excess(constraint, candidate.Worst[constraint.Index]) > candidate.ToleratedExcess(constraint);

    /// <summary>Whether a design meets every limit, as moved.</summary>
    public bool Admits(Candidate candidate) => candidate.IsUsable && !model.Criteria.Any(criterion => IsViolated(candidate, criterion));

    public Score Rank(Candidate candidate)
    {
        if (!candidate.IsUsable)
        {
            return Score.Unusable;
        }

        double violation = 0;
        foreach (var constraint in Constraints)
        {
            if (!IsElastic(constraint) && IsViolated(candidate, constraint))
            {
                violation = Math.Max(violation, Excess(constraint, candidate.Worst[constraint.Index]) / ScaleOf(constraint));
            }
        }

        return new(violation, ScaledValue(candidate, Deciding(candidate)));
    }

    /// <summary>The least improvement of a candidate's rank that matters.</summary>
    public double Tolerance(Candidate candidate)
    {
        var deciding = Deciding(candidate);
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
        relaxations = codec.Transfer(relaxations);
        SeeksFeasibility = codec.Transfer(SeeksFeasibility);
    }

    private bool IsElastic(Criterion criterion) => SeeksFeasibility && !criterion.IsObjective && relaxations[criterion.Index] == 0;

    private double Weight(Criterion criterion) => criterion.IsObjective ? 1 : 1 / ScaleOf(criterion);

    private double ScaledValue(Candidate candidate, Criterion criterion) => candidate.Worst[criterion.Index] * Weight(criterion);

    // The criterion that is minimised at a design.
    private Criterion Deciding(Candidate candidate)
        => SeeksFeasibility ? Elastic.MaxBy(constraint => ScaledValue(candidate, constraint))! : model.Criteria[0];

    private MasterRow RowOf(Criterion criterion, Candidate near, Candidate? restrictedBy)
    {
        if (criterion.IsObjective)
        {
            return new(SeeksFeasibility ? FunctionRole.Finite : FunctionRole.Objective);
        }

        if (IsElastic(criterion))
        {
            return new(FunctionRole.Objective, Weight: Weight(criterion));
        }

        double restriction = 0;
        if (restrictedBy is not null && !criterion.IsEquality)
        {
            restriction = Math.Max(Excess(criterion, restrictedBy.Worst[criterion.Index]) - (criterion.Info.Tolerance ?? 0), 0);
        }

        // The tolerance of a slack constraint says nothing of its scale at the limit, where there may be no inside to aim for.
        double tolerance = near.Tolerances[criterion.Index];
        bool isSlack = near.Worst[criterion.Index] < -SlackInTolerances * tolerance;
        double margin = isSlack ? 0 : MasterRow.MarginShare * tolerance;
        return MasterRow.OfConstraint(criterion, near, relaxations[criterion.Index], margin, ScaleOf(criterion), restriction);
    }
}
