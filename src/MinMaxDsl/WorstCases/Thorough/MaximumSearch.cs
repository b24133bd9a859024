using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>What the later stages of a thorough search share: one criterion at one design, its known maxima, and an allowance.</summary>
internal sealed class MaximumSearch
{
    // These are empirical. Maxima are at different levels if they differ by this many times the precision.
    private const double LevelGapInPrecisions = 1e6;

    // In fewer dimensions the sample of a thorough search is dense enough to show every basin.
    private const int MinDimension = 4;

    private readonly Budget budget;
    private readonly Candidate candidate;
    private readonly Criterion criterion;
    private readonly double deadline;

    public MaximumSearch(Budget budget, LocalMaximizer maximizer, Candidate candidate, Criterion criterion, double evaluations)
    {
        this.budget = budget;
        this.candidate = candidate;
        this.criterion = criterion;
        deadline = budget.Spent + evaluations;
        Problem = maximizer.ProblemOf(criterion);
        Problem.SetTarget(candidate.Design, criterion, candidate);
        Problem.Precision = maximizer.Precisions[criterion.Index];
    }

    /// <summary>The lower-level problem. The candidate learns of every value.</summary>
    public LowerLevelProblem Problem { get; }

    public Space Space => Problem.Space;

    public double Worst => candidate.Worst[criterion.Index];

    /// <summary>The worst known scenario, in the unit box.</summary>
    public double[] WorstPoint => Space.ToUnit(candidate.Scenarios[criterion.Index]);

    /// <summary>The highest first.</summary>
    public List<LocalMaximum> Maxima => candidate.LocalMaxima[criterion.Index];

    public double LevelGap => LevelGapInPrecisions * Problem.Precision;

    /// <summary>The points that the allowance still pays for.</summary>
    public double PointsLeft => (deadline - budget.Spent) / (Problem.Blocks * Problem.Group.Cost);

    /// <summary>How far the lowest known maximum lies below the highest.</summary>
    public double Drop => Worst - Maxima[^1].Value;

    /// <summary>Whether multistart has found several maxima, and a somewhat higher one would matter.</summary>
    public bool MayHaveMissedOne()
    {
        bool hasSeveral = Space.Dimension >= MinDimension && Maxima.Count > 1 && double.IsFinite(Worst);
        return hasSeveral && (criterion.IsObjective || Worst > -Math.Max(Drop, LevelGap));
    }

    /// <summary>Climbs from points of the unit box, adds the ends that are new highs to the maxima, and returns all ends.</summary>
    public List<Iterate> Climb(IEnumerable<double[]> points, LocalSearchOptions options)
    {
        double highest = Maxima.Count > 0 ? Maxima[0].Value : double.NegativeInfinity;
        var ends = LocalSearch.Run(Problem, [.. points.Select(point => new Iterate(point))], options).FindAll(end => end.Score.IsFeasible);
        var higher = ends.FindAll(end => -end.Score.Objective > highest + Problem.Precision);
        Maxima.InsertRange(0, LocalSearch.Distinct(higher).Select(Problem.ToMaximum));
        return ends;
    }
}
