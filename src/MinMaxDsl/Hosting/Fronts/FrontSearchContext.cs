using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>What the parts of one search for a front share, and the rule by which its designs are compared.</summary>
internal sealed class FrontSearchContext
{
    // A loss this small, as a share of the gains in other objectives, is the error of a search and no trade-off (Ikeda and others 2001).
    private const double NegligibleLoss = 1e-4;

    private readonly Func<long?, int> capacity;
    private readonly double attackCost;
    private double[]? units;

    public FrontSearchContext(Evaluator evaluator, FrontOptions options, Func<long?, int> capacity)
    {
        (Host, this.capacity) = (new(evaluator, new() { Seed = options.Seed, Tolerance = options.Tolerance }), capacity);
        Opponent = new(this);
        Verifier = new(this);
        attackCost = Opponent.Cost(1);
    }

    public SearchContext Host { get; }

    /// <summary>The most points to return.</summary>
    public int Capacity => capacity(Budget.Limit);

    /// <summary>Whether the budget is too small for a full front at full accuracy.</summary>
    public bool IsHurried => Budget.Total < 20 * Capacity * attackCost;

    public Opponent Opponent { get; }

    public FrontVerifier Verifier { get; }

    /// <summary>The designs from which the result is chosen, should the search end now.</summary>
    public IReadOnlyList<Candidate> Pool { get; set; } = [];

    /// <summary>How far the limits have been moved, as a multiple of each constraint's <see cref="Unit"/>.</summary>
    public double Relaxation { get; set; }

    public Model Model => Host.Model;

    public Evaluator Evaluator => Host.Evaluator;

    public Budget Budget => Host.Evaluator.Budget;

    public Rng Rng => Host.Rng;

    public int Objectives => Model.Info.ObjectiveCount;

    public Candidate Create(double[] point) => new(Model, Model.Designs.ToFlat(point), Host.Oracle.Set.InteriorPoint);

    public double[] Values(Candidate candidate) => candidate.Worst[..Objectives];

    /// <summary>What makes excesses comparable. Constraints in one unit give way by the same amount.</summary>
    public double Unit(Criterion constraint)
        => (units ??= Array.ConvertAll(Model.Criteria, criterion => Model.Criteria
            .Where(other => other.IsObjective == criterion.IsObjective && other.Info.Unit == criterion.Info.Unit).Max(other => Host.OutputScales[other.Index])))[constraint.Index];

    /// <summary>The largest scaled excess over a limit, as moved; 0 if there is none, and infinite for an unusable design.</summary>
    public double Violation(Candidate candidate)
    {
        double violation = candidate.IsUsable ? 0 : double.PositiveInfinity;
        for (int i = Objectives; i < candidate.Worst.Length; i++)
        {
            var constraint = Model.Criteria[i];
            double unit = units?[i] ?? 1, excess = candidate.Worst[i] - (Relaxation * unit);
            violation = excess > candidate.SearchAllowance(constraint) ? Math.Max(violation, excess / unit) : violation;
        }

        return violation;
    }

    /// <summary>The span of each objective over some designs, kept from vanishing where they all but agree.</summary>
    public double[] Scales(IReadOnlyList<Candidate> candidates) => [.. Enumerable.Range(0, Objectives).Select(l =>
    {
        var (least, most) = Pareto.Range(candidates.Select(candidate => candidate.Worst), l);
        double spread = Host.OutputScales[l];
        return most > least ? Math.Max(most - least, 1e-4 * Math.Clamp(Math.Abs(least), 1e-3 * spread, spread)) : spread;
    })];

    /// <summary>The feasible designs that no other dominates, as far as is known. If none is feasible, the least infeasible.</summary>
    public List<Candidate> Sift(IReadOnlyList<Candidate> candidates)
    {
        var front = Pareto.NonDominated(candidates.Where(candidate => Violation(candidate) == 0), Values);
        if (front.Count < 2)
        {
            return front.Count == 1 || candidates.Count == 0 ? front : [candidates.MinBy(Violation)!];
        }

        double[] scales = Scales(front);
        return Pareto.NonDominated(front, candidate =>
        {
            double[] scaled = [.. scales.Select((scale, l) => Math.Max(candidate.Worst[l] / scale, -1e300))];
            double sum = scaled.Sum();
            return Array.ConvertAll(scaled, value => value + (NegligibleLoss * sum));
        });
    }

    /// <summary>The designs that would be returned, in an order of which any prefix is evenly spread.</summary>
    public List<Candidate> Select(IReadOnlyList<Candidate> candidates) => Pareto.SelectEvenly(Sift(candidates), Values, Capacity);

    /// <summary>Those of some designs that lie nearest to a point of the unit box.</summary>
    public static List<Candidate> Nearest(IEnumerable<Candidate> candidates, double[] point, int count)
        => [.. candidates.OrderBy(other => Pareto.SquaredDistance(other.Point, point)).Take(count)];

    public void Transfer(StateCodec state)
    {
        var pool = state.TransferList(Pool, state.Transfer);
        (Pool, Relaxation) = (state.IsReading ? pool : Pool, state.Transfer(Relaxation));
        Host.Transfer(state);
        Opponent.Transfer(state);
        Verifier.Transfer(state);
    }
}
