using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Scaling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Tests whether a design that a method has settled on is anywhere near a local optimum.</summary>
/// <remarks>
/// Within generous bounds, a method that works in the unit box takes steps that are far too long, and can settle where the gradient is
/// large. So a descent on the true worst case starts from the design, in a box that suits it. All constants are empirical.
/// </remarks>
internal sealed class DescentTest(SearchContext search)
{
    private const double Radius = 0.01;

    // A design that the descent neither moves by this fraction of the box nor improves by that of its value was merely unpolished.
    private const double MinMove = 1e-3;
    private const double MinGain = 1e-2;

    // The test needs about this many evaluations for each variable and method.
    private const double EvaluationsPerVariable = 500;

    private Model Model => search.Model;

    /// <summary>What a result says if a design has failed the test.</summary>
    public static string Note(string method) => $"{method} settled, but a local search from its result found a better design. "
        + "Bounds that are far wider than the answer can cause that.";

    /// <summary>Whether a feasible design nearby is better in one objective by a margin, and no worse in the others.</summary>
    /// <param name="candidate">A design whose worst cases have been searched for.</param>
    /// <param name="objective">The objective to improve.</param>
    public bool FindsBetter(Candidate candidate, Criterion objective)
    {
        var declared = Model.Designs;
        bool isAffordable = search.Budget.Remaining > EvaluationsPerVariable * declared.Dimension * Model.Groups.Length;
        if (!isAffordable || !candidate.IsAccepted(Model))
        {
            return false;
        }

        try
        {
            Model.Designs = new DesignScaling(search.Evaluator, candidate).FitBox() ?? declared;
            var start = Examine(candidate.Design, candidate);
            double[] reached = Descend(start, objective);
            if (Vectors.MaxNormDistance(reached, start.Point) < MinMove)
            {
                return false;
            }

            var end = Examine(Model.Designs.ToFlat(reached), start);
            bool IsWorse(Criterion other) => end.Worst[other.Index] > start.Worst[other.Index] + start.Tolerances[other.Index];
            bool gains = end.Worst[objective.Index] < start.Worst[objective.Index] - Margin(start, objective);
            return gains && end.IsAccepted(Model) && !Model.Criteria.Any(other => other.IsObjective && IsWorse(other));
        }
        finally
        {
            Model.Designs = declared;
        }
    }

    // The fraction applies to the objective's value, or to its scale near the design if that is smaller.
    private double Margin(Candidate start, Criterion objective)
        => MinGain * Math.Min(Math.Abs(start.Worst[objective.Index]), start.Tolerances[objective.Index] / search.Tolerance);

    private Candidate Examine(double[] design, Candidate near)
    {
        var candidate = search.Oracle.CreateCandidate(design);
        near.Scenarios.CopyTo(candidate.Scenarios, 0);
        Array.ConvertAll(near.LocalMaxima, maxima => maxima.ToList()).CopyTo(candidate.LocalMaxima, 0);
        search.Oracle.Maximize(candidate, search.Budget.Remaining / 4.0);
        new ToleranceEstimator(search.Evaluator, search.Tolerance).Measure(candidate, search.OutputScales);
        return candidate;
    }

    private double[] Descend(Candidate start, Criterion objective)
    {
        MasterRow RowOf(Criterion criterion)
        {
            double scale = search.OutputScales[criterion.Index];
            double tolerance = start.Tolerances[criterion.Index];
            if (!criterion.IsObjective)
            {
                return MasterRow.OfConstraint(criterion, start, relaxation: 0, MasterRow.MarginShare * tolerance, scale);
            }

            double cap = start.Worst[criterion.Index];
            return new(criterion == objective ? FunctionRole.Objective : FunctionRole.Constraint(cap, cap + (tolerance / 2), scale));
        }

        IEnumerable<Cut> CutsOf(Criterion criterion) => start.LocalMaxima[criterion.Index]
            .Take(Model.Designs.Dimension + 1)
            .Select(maximum => new Cut(search.GroupOf(criterion), maximum.Scenario)
            {
                Tracks = search.Oracle.Local.SpaceOf(criterion).HasContinuous ? criterion : null,
            });

        double precision = MasterFormulation.PrecisionShare * Math.Min(start.Tolerances[objective.Index], Margin(start, objective));
        var formulation = new MasterFormulation(Array.ConvertAll(Model.Criteria, RowOf), precision);
        Cut[] cuts = [.. Model.Criteria.SelectMany(CutsOf)];
        var problem = new ReducedProblem(search.Evaluator, search.DesignWorkspace, cuts, formulation, search.Oracle.Local);
        return LocalSearch.Run(problem, [new(start.Point)], new(Radius))[0].Point;
    }
}
