using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Searches for the worst cases of a front's designs. A front needs many searches, so their strength is finely graded.</summary>
internal sealed class FrontOracle
{
    /// <summary>The strength of the search that every returned point gets, if the budget allows.</summary>
    public const double FullStrength = 64;

    // Searches polish to a small part of their tolerance, so routine ones can do with a loose one (empirical).
    private const double RoutineTolerance = 1e-3;

    private readonly SearchContext search;

    // The constraints behind an objective that is the largest of their excesses. That hides the maxima of all but one.
    [Transient]
    private readonly WorstCaseOracle? ofConstraints;

    public FrontOracle(SearchContext search)
    {
        this.search = search;
        if (DerivedProblem.Of(search.Model.Problem) is TradeOffProblem { IsCompound: true } tradeOff)
        {
            var ofPart = search.Evaluator.For(new(tradeOff.Constraints));
            ofConstraints = new(ofPart, new(ofPart.Budget), search.Rng, search.Tolerance);
        }

        Thorough = new Graded(this, (oracle, candidate, evaluations) => oracle.Thorough.Maximize(candidate, evaluations));
    }

    private delegate void Method(WorstCaseOracle oracle, Candidate candidate, double evaluations);

    /// <summary>The search of <c>Assess</c>.</summary>
    public IWorstCaseOracle Thorough { get; }

    /// <summary>A search of a given strength; see <see cref="OracleEffort.ForFront"/>.</summary>
    /// <param name="strength">From 1 to <see cref="FullStrength"/>.</param>
    /// <param name="isFinal">Whether it polishes to the full tolerance.</param>
    public IWorstCaseOracle WithStrength(double strength, bool isFinal = false)
    {
        double tolerance = isFinal ? search.Tolerance : Math.Max(search.Tolerance, RoutineTolerance);
        SearchEffort EffortFor(int dimension) => OracleEffort.ForFront(dimension, strength);
        return new Graded(this, (oracle, candidate, evaluations) => oracle.Maximize(candidate, EffortFor, evaluations, tolerance));
    }

    /// <summary>Roughly what a search costs.</summary>
    public double Cost(double strength) => search.Oracle.Local.Problems.Sum(problem => Cost(problem, strength));

    private static double Cost(LowerLevelProblem problem, double strength)
    {
        int dimension = problem.Space.Dimension;
        if (dimension == 0)
        {
            return problem.Group.Cost;
        }

        // About half of the points are in the sample, which the criteria share.
        double points = OracleEffort.ForFront(dimension, strength).EstimatedPoints(dimension);
        return points * problem.Group.Cost * problem.EvaluationsPerPoint * (0.5 + (0.5 * problem.Group.Criteria.Length));
    }

    // The point with one coordinate moved to each edge of each gap in a union of intervals.
    private static List<Iterate> EdgesOfGaps(Space space, double[] point)
    {
        List<Iterate> edges = [];
        foreach (var (j, axis) in space.Axes.Index().Where(entry => !entry.Item.IsDiscrete))
        {
            Iterate At(double x) => new([.. point[..j], x, .. point[(j + 1)..]]);

            for (int piece = 1; piece < axis.Pieces; piece++)
            {
                edges.Add(At(axis.PieceBounds(piece - 1).To));
                edges.Add(At(axis.PieceBounds(piece).From));
            }
        }

        return edges;
    }

    private void Maximize(Method method, Candidate candidate, double evaluations)
    {
        var model = search.Model;
        if (ofConstraints is not null)
        {
            evaluations /= 2;
            var twin = ofConstraints.CreateCandidate(candidate.Design);
            method(ofConstraints, twin, evaluations);
            search.CrossChecker.InScenarios(candidate, model.Groups[^1], twin.Scenarios);
        }

        method(search.Oracle, candidate, evaluations);
        foreach (var criterion in model.Criteria)
        {
            TryEdges(criterion, candidate);
        }

        if (model.Info.ConstraintCount > 0)
        {
            search.Measure(candidate);
        }
    }

    // Worst cases often lie at the edge of a gap in a union, which a small sample or a scan only comes near.
    private void TryEdges(Criterion criterion, Candidate candidate)
    {
        var problem = search.Oracle.Local.ProblemOf(criterion);
        problem.SetTarget(candidate.Design, criterion, candidate);
        double known = double.NegativeInfinity;
        for (int round = 0; round < problem.Space.Dimension && candidate.IsUsable && candidate.Worst[criterion.Index] > known; round++)
        {
            known = candidate.Worst[criterion.Index];
            var edges = EdgesOfGaps(problem.Space, problem.Space.ToUnit(candidate.Scenarios[criterion.Index]));
            if (edges.Count > 0)
            {
                problem.Evaluate(edges);
            }
        }
    }

    private sealed class Graded(FrontOracle owner, Method method) : IWorstCaseOracle
    {
        public void Maximize(Candidate candidate, double evaluations) => owner.Maximize(method, candidate, evaluations);
    }
}
