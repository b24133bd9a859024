using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>One number to minimise: max over l of (fₗ − rₗ) / spanₗ, for a reference point r (Pascoletti and Serafini 1984).</summary>
/// <remarks>All constants are empirical.</remarks>
/// <param name="Search">The search.</param>
/// <param name="Reference">The reference point.</param>
/// <param name="Spans">The span of each objective.</param>
internal sealed record ReferencePointScalarization(FrontSearchContext Search, double[] Reference, double[] Spans)
{
    // The precision of a descent, in tolerances. The ends need the most, and lowering one objective after the others the least.
    private const double FeasibilityPrecision = 1e-4;
    private const double EndPrecision = 0.01;
    private const double InteriorPrecision = 100;
    private const double HeldPrecision = 1e4;
    private const double MaxPrecision = 3e-3;

    // The precision to which maxima are tracked, in tolerances, and the bounds of those tolerances.
    private const double ObjectiveTracking = 10;
    private const double ConstraintTracking = 0.01;
    private const double MinTightTolerance = 3e-6;
    private const double MaxTrackingTolerance = 1e-5;

    // Aiming a little inside a limit leaves room for the last digits that the final search adds.
    private const double MarginInTolerances = 100;
    private const double MaxMarginShare = 1e-4;

    private const double HeldSlack = 1e-7;
    private const double TieBreakWeight = 1e-4;

    /// <summary>If set, only this objective is minimised.</summary>
    public int? OnlyObjective { get; init; }

    /// <summary>Whether the other objectives may not rise above the reference.</summary>
    public bool HoldsOthers { get; init; }

    /// <summary>Whether the objectives are set aside in favour of the largest excess over a limit.</summary>
    public bool SeeksFeasibility { get; init; }

    public bool Minimizes(int objective) => OnlyObjective is null || OnlyObjective == objective;

    /// <param name="near">A design nearby, whose tolerances apply.</param>
    public MasterFormulation Formulate(Candidate near)
    {
        MasterRow RowOf(Criterion criterion) => criterion.IsObjective ? ObjectiveRow(criterion.Index) : ConstraintRow(criterion, near);
        return new(Array.ConvertAll(Search.Model.Criteria, RowOf), Precision());
    }

    /// <summary>The least rise of a criterion that is worth a step of a local maximisation.</summary>
    public double TrackingPrecision(Criterion criterion)
    {
        double floor = Search.IsBudgetTight && criterion.IsObjective ? MinTightTolerance : 0;
        double scale = criterion.IsObjective
            ? ObjectiveTracking * Spans[criterion.Index]
            : ConstraintTracking * Search.Ranking.ExcessScale(criterion);
        return Math.Clamp(Search.Tolerance, floor, MaxTrackingTolerance) * scale;
    }

    /// <summary>How well a design does, as far as is known. The sum of its objectives breaks ties.</summary>
    public Score Rank(Candidate candidate)
    {
        double largest = double.NegativeInfinity;
        double sum = 0;
        for (int l = 0; l < Spans.Length; l++)
        {
            double excess = (candidate.Worst[l] - Reference[l]) / Spans[l];
            sum += excess;
            if (Minimizes(l))
            {
                largest = Math.Max(largest, excess);
            }
        }

        return new(Search.Ranking.Violation(candidate), largest + (TieBreakWeight * sum));
    }

    private double Precision()
    {
        if (SeeksFeasibility)
        {
            return FeasibilityPrecision * Search.Tolerance;
        }

        double factor = this switch
        {
            { HoldsOthers: true } => HeldPrecision,
            { OnlyObjective: null } => InteriorPrecision,
            _ => EndPrecision,
        };
        double tolerance = Math.Max(Search.Tolerance, Search.IsBudgetTight ? MinTightTolerance : 0);
        return Math.Min(factor * tolerance, MaxPrecision);
    }

    private MasterRow ObjectiveRow(int objective)
    {
        var role = this switch
        {
            { SeeksFeasibility: true } => FunctionRole.Finite,
            _ when Minimizes(objective) => FunctionRole.Objective,
            { HoldsOthers: true } => FunctionRole.Constraint(target: 0, threshold: HeldSlack, scale: 1),
            _ => FunctionRole.Finite,
        };
        return new(role, Offset: Reference[objective], Weight: 1 / Spans[objective]);
    }

    private MasterRow ConstraintRow(Criterion constraint, Candidate near)
    {
        double scale = Search.Ranking.ExcessScale(constraint);
        if (SeeksFeasibility)
        {
            return new(FunctionRole.Objective, Weight: 1 / scale);
        }

        double margin = Math.Min(MarginInTolerances * near.Tolerances[constraint.Index], MaxMarginShare * scale);
        return MasterRow.OfConstraint(constraint, near, Search.Ranking.Relaxation * scale, margin, scale);
    }
}
