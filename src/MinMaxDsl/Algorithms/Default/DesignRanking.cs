using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>What makes one design better than another: the objective within the limits, or, when nothing meets them, how far they must give.</summary>
/// <param name="model">The problem.</param>
/// <param name="spreads">How much each criterion varies over the designs.</param>
internal sealed class DesignRanking(Model model, double[] spreads)
{
    private double[] scales = spreads;

    public double[] OutputScales { get; } = spreads;

    /// <summary>Whether the objective is set aside in favour of the largest scaled excess over a limit.</summary>
    public bool SeeksFeasibility { get; private set; }

    /// <summary>How far the limits have been moved, as a multiple of each constraint's scale.</summary>
    public double Relaxation { get; private set; }

    /// <summary>A candidate whose excesses are, for now, kept as margins inside the limits; null if the limits stand as they are.</summary>
    public Candidate? Warning { get; set; }

    public void SeekFeasibility()
    {
        // Constraints in one unit give way by the same amount. Between units, only their spreads can be compared.
        var largest = model.Criteria.Where(criterion => !criterion.IsObjective).GroupBy(criterion => criterion.Info.Unit ?? "")
            .ToDictionary(unit => unit.Key, unit => unit.Max(criterion => OutputScales[criterion.Index]));
        scales = Array.ConvertAll(model.Criteria, criterion => criterion.IsObjective ? 1 : largest[criterion.Info.Unit ?? ""]);
        (SeeksFeasibility, Relaxation) = (true, 0);
    }

    /// <summary>Goes back to the objective, with the limits moved just enough to admit a candidate.</summary>
    public void Admit(Candidate candidate)
    {
        Relaxation = MeetsLimits(candidate) ? 0 : Rank(candidate).Objective;
        SeeksFeasibility = false;
        scales = Relaxation == 0 ? OutputScales : scales;
    }

    public bool MeetsLimits(Candidate candidate)
        => candidate.IsUsable && Array.TrueForAll(model.Criteria, criterion => criterion.IsObjective || candidate.Worst[criterion.Index] <= candidate.SearchAllowance(criterion));

    /// <summary>How far a constraint's known worst case lies beyond its limit, as moved.</summary>
    public double Excess(Criterion criterion, double value) => value - (Relaxation * scales[criterion.Index]);

    public Score Rank(Candidate candidate)
    {
        double objective = double.NegativeInfinity, violation = 0;
        foreach (var criterion in model.Criteria)
        {
            double value = candidate.Worst[criterion.Index];
            if (SeeksFeasibility != criterion.IsObjective)
            {
                objective = Math.Max(objective, value * Weight(criterion));
            }
            else if (!SeeksFeasibility && Excess(criterion, value) > candidate.SearchAllowance(criterion))
            {
                violation = Math.Max(violation, Excess(criterion, value) / scales[criterion.Index]);
            }
        }

        return candidate.IsUsable ? new(violation, objective) : Score.Unusable;
    }

    /// <summary>The least gain over a candidate's rank that matters.</summary>
    public double Tolerance(Candidate candidate)
    {
        var leader = model.Criteria[0];
        foreach (var criterion in model.Criteria)
        {
            if (SeeksFeasibility && !criterion.IsObjective && (leader.IsObjective || candidate.Worst[criterion.Index] * Weight(criterion) > candidate.Worst[leader.Index] * Weight(leader)))
            {
                leader = criterion;
            }
        }

        return candidate.Tolerances[leader.Index] * Weight(leader);
    }

    /// <summary>What a criterion's values are multiplied by to become a landscape's row.</summary>
    public double Weight(Criterion criterion) => SeeksFeasibility ? 1 / scales[criterion.Index] : 1;

    /// <summary>A criterion's part in a search for designs near a candidate.</summary>
    public FunctionRole RowOf(Criterion criterion, Candidate near)
    {
        if (SeeksFeasibility || criterion.IsObjective)
        {
            // An objective that is set aside must still be a number.
            return SeeksFeasibility && criterion.IsObjective ? FunctionRole.Constraint(double.MaxValue, double.MaxValue, 1) : FunctionRole.Objective;
        }

        double scale = scales[criterion.Index];
        double restriction = 0;
        if (Warning is not null && !criterion.IsEquality)
        {
            restriction = Math.Max(Excess(criterion, Warning.Worst[criterion.Index]) - (criterion.Info.Tolerance ?? 0), 0);
        }

        return ConstraintRows.Of(criterion, near, Relaxation * scale, 0.01 * near.Tolerances[criterion.Index], scale, restriction);
    }

    public void Transfer(StateCodec state) => (scales, SeeksFeasibility, Relaxation) = (state.Transfer(scales), state.Transfer(SeeksFeasibility), state.Transfer(Relaxation));
}
