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
    private const int MaxRivals = 3;

    // A design that the descent neither moves by this fraction of the box nor improves by that of its value was merely unpolished.
    private const double MinMove = 1e-3;
    private const double MinGain = 1e-2;

    // The test needs about this many evaluations for each variable and method.
    private const double EvaluationsPerVariable = 500;

    private Model Model => search.Model;

    /// <summary>What a result says if a design has failed the test.</summary>
    public static string Note(string method) => $"{method} settled, but a short search from its result found a clearly better design. "
        + "Bounds that are far wider than the answer can cause that.";

    /// <summary>Whether a feasible design is found that is better in one objective by a margin, and no worse in the others.</summary>
    /// <param name="candidate">A design whose worst cases have been searched for.</param>
    /// <param name="objective">The objective to improve.</param>
    public bool FindsBetter(Candidate candidate, Criterion objective)
    {
        bool isAffordable = search.Budget.Remaining > EvaluationsPerVariable * Model.Designs.Dimension * Model.Groups.Length;
        if (!isAffordable || Model.Designs.Dimension == 0 || !candidate.IsAccepted(Model))
        {
            return false;
        }

        return DescendsFrom(candidate, objective) || LosesToAnotherMagnitude(candidate, objective);
    }

    private bool DescendsFrom(Candidate candidate, Criterion objective)
    {
        var declared = Model.Designs;
        try
        {
            Model.Designs = new DesignScaling(search.Evaluator, candidate).FitBox() ?? declared;
            var start = Examine(candidate.Design, candidate);
            double[] reached = Descend(start, objective);
            if (Vectors.MaxNormDistance(reached, start.Point) < MinMove)
            {
                return false;
            }

            return Beats(Examine(Model.Designs.ToFlat(reached), start), start, objective);
        }
        finally
        {
            Model.Designs = declared;
        }
    }

    // Far out, a valley can be too narrow for any descent to follow.
    private bool LosesToAnotherMagnitude(Candidate candidate, Criterion objective)
    {
        if (!Magnitudes.AreBoundsWide(search.Evaluator, search.Oracle.Set.InteriorPoint))
        {
            return false;
        }

        var rivals = Magnitudes.Designs(Model.AllDesigns).ConvertAll(search.Oracle.CreateCandidate);
        foreach (var group in Model.Groups)
        {
            double[][] scenarios = [.. group.Criteria.Select(criterion => candidate.Scenarios[criterion.Index]).Distinct()];
            rivals.ForEach(rival => search.CrossChecker.InScenarios(rival, group, scenarios));
        }

        var promising = rivals.Where(rival => Beats(rival, candidate, objective)).OrderBy(rival => rival.Worst[objective.Index]);
        return promising.Take(MaxRivals).Any(rival => Beats(Examine(rival.Design, candidate), candidate, objective));
    }

    private bool Beats(Candidate rival, Candidate settled, Criterion objective)
    {
        bool IsWorse(Criterion other) => rival.Worst[other.Index] > settled.Worst[other.Index] + settled.Tolerances[other.Index];
        bool gains = rival.Worst[objective.Index] < settled.Worst[objective.Index] - Margin(settled, objective);
        return gains && rival.IsAccepted(Model) && !Model.Criteria.Any(other => other.IsObjective && IsWorse(other));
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
