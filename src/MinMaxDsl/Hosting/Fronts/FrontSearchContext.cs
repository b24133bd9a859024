using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>What the parts of one search for a front share.</summary>
internal sealed class FrontSearchContext : SearchContext
{
    // A full front at full accuracy takes about this many routine searches for each point (empirical).
    private const int SearchesPerPoint = 20;

    private readonly Func<long?, int> maxPoints;
    private readonly double routineCost;

    /// <param name="evaluator">The problem.</param>
    /// <param name="options">The options.</param>
    /// <param name="maxPoints">The most points to return, under a given MaxEvaluations.</param>
    public FrontSearchContext(Evaluator evaluator, FrontOptions options, Func<long?, int> maxPoints)
        : base(evaluator, new() { Seed = options.Seed, Tolerance = options.Tolerance })
    {
        this.maxPoints = maxPoints;
        Ranking = new(Model);
        FrontOracle = new(this);
        Verifier = new(this);
        routineCost = FrontOracle.Cost(strength: 1);
    }

    public FrontRanking Ranking { get; }

    public FrontOracle FrontOracle { get; }

    public FrontVerifier Verifier { get; }

    /// <summary>The designs from which the result is chosen, should the search end now.</summary>
    public IReadOnlyList<Candidate> Pool { get; set; } = [];

    public int ObjectiveCount => Model.Info.ObjectiveCount;

    /// <summary>The most points to return.</summary>
    public int MaxPoints => maxPoints(Budget.Limit);

    /// <summary>Whether the budget is too small for a full front at full accuracy.</summary>
    public bool IsBudgetTight => Budget.Total < SearchesPerPoint * MaxPoints * routineCost;

    /// <summary>Those of some designs that lie nearest to a point of the unit box.</summary>
    public static List<Candidate> Nearest(IEnumerable<Candidate> candidates, double[] point, int count)
        => [.. candidates.OrderBy(other => Pareto.SquaredDistance(other.Point, point)).Take(count)];

    /// <summary>The design in the middle of the box.</summary>
    public Candidate CreateMiddle() => CreateCandidate(Model.Designs.ToUnit(Model.Designs.FixedValues));

    /// <summary>The designs that would be returned, in an order of which any prefix is evenly spread.</summary>
    public List<Candidate> Select(IReadOnlyList<Candidate> candidates)
        => Pareto.SelectEvenly(Ranking.NonDominated(candidates), Ranking.Objectives, MaxPoints);

    /// <summary>Tries a design in the worst cases of others, and in some more flat scenarios.</summary>
    public void CrossCheck(Candidate candidate, OutputGroup group, IEnumerable<Candidate> others, IEnumerable<double[]> more)
    {
        if (!Model.IsUncertain(group))
        {
            if (double.IsNegativeInfinity(candidate.Worst[group.Criteria[0].Index]))
            {
                CrossChecker.InScenarios(candidate, group, [Oracle.Set.InteriorPoint]);
            }

            return;
        }

        var worstCases = others.SelectMany(other => group.Criteria.Select(criterion => other.Scenarios[criterion.Index]));
        CrossChecker.InScenarios(candidate, group, [.. worstCases.Distinct(VectorComparer.Instance), .. more]);
    }

    public override void Transfer(StateCodec codec)
    {
        var pool = codec.TransferList(Pool, codec.Transfer);
        if (codec.IsReading)
        {
            Pool = pool;
        }

        base.Transfer(codec);
        Ranking.Transfer(codec);
        Verifier.Transfer(codec);
    }
}
