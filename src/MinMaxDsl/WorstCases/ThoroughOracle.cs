using MinMaxDsl.Evaluation;

namespace MinMaxDsl.WorstCases;

/// <summary>The far larger search that a design must survive before its worst cases are believed.</summary>
internal sealed class ThoroughOracle(Evaluator evaluator, WorstCaseOracle search) : IWorstCaseOracle
{
    // A cusp search needs this many evaluations for each axis, and heeds changes of this many times the precision (empirical).
    private const long CuspEvaluationsPerAxis = 200;
    private const double CuspTolerance = 100;

    public void Maximize(Candidate candidate, double evaluations)
    {
        var info = evaluator.Model.Info;
        search.Maximize(candidate, dimension => OracleEffort.Thorough(dimension, info), evaluations, search.Tolerance);
        foreach (var criterion in evaluator.Model.Criteria)
        {
            var problem = search.Local.ProblemOf(criterion);
            if (!problem.HasAssumptions && evaluator.Budget.Remaining > CuspEvaluationsPerAxis * problem.Space.Dimension)
            {
                double tolerance = CuspTolerance * search.Local.Precisions[criterion.Index];
                new CuspSearch(evaluator, candidate, criterion, tolerance).Run(problem.Space);
            }
        }
    }
}
