using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.WorstCases;

/// <summary>The far larger search that a design must survive before its worst cases are believed.</summary>
/// <remarks>After a large multistart come the searches for what that is known to miss.</remarks>
internal sealed class ThoroughOracle(Evaluator evaluator, WorstCaseOracle search, Rng rng) : IWorstCaseOracle, ISolverState
{
    // A cusp search needs this many evaluations for each axis, and heeds changes of this many times the precision (empirical).
    private const long CuspEvaluationsPerAxis = 200;
    private const double CuspTolerance = 100;

    private const int None = -1;

    // The index of a discrete variable of which the last search did not try every value.
    private int unscanned = None;

    /// <summary>What a result should say of the last search.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (unscanned != None)
            {
                double count = Array.Find(Model.Scenarios.Axes, axis => axis.Index == unscanned)!.Count;
                string name = PointText.NameAt(Model.Info.UncertainVariables, unscanned);
                string cause = count > DiscreteScan.MaxValues ? "they are too many to scan" : "MaxEvaluations leaves no room to scan them";
                yield return Invariant($"Only some of the {count:N0} values of {name} were tried, as {cause}. A worse one may exist.");
            }
        }
    }

    private Model Model => evaluator.Model;

    public void Maximize(Candidate candidate, double evaluations)
    {
        double deadline = evaluator.Budget.Spent + evaluations;
        search.Maximize(candidate, dimension => OracleEffort.Thorough(dimension, Model.Info), evaluations, search.Tolerance);
        unscanned = None;
        foreach (var criterion in Model.Criteria)
        {
            if (candidate.IsUsable && !search.Local.ProblemOf(criterion).WasEnumerated)
            {
                double share = (deadline - evaluator.Budget.Spent) / (Model.Criteria.Length - criterion.Index);
                SearchFurther(new(evaluator.Budget, search.Local, candidate, criterion, share));
            }

            SearchCusps(candidate, criterion);
        }
    }

    public void Transfer(StateCodec codec) => unscanned = codec.Transfer(unscanned);

    private void SearchFurther(MaximumSearch target)
    {
        if (new DiscreteScan(target).Run() is { } skipped)
        {
            unscanned = skipped.Index;
        }

        if (target.MayHaveMissedOne())
        {
            new VertexSearch(target, rng).Run();
            new RepeatedRestarts(target, rng).Run();
        }
    }

    private void SearchCusps(Candidate candidate, Criterion criterion)
    {
        var problem = search.Local.ProblemOf(criterion);
        if (!problem.HasAssumptions && evaluator.Budget.Remaining > CuspEvaluationsPerAxis * problem.Space.Dimension)
        {
            double tolerance = CuspTolerance * search.Local.Precisions[criterion.Index];
            new CuspSearch(evaluator, candidate, criterion, tolerance).Run(problem.Space);
        }
    }
}
