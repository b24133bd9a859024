using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The one rule by which every search for designs treats a constraint.</summary>
internal static class ConstraintRows
{
    // A search accepts only part of the tolerance, which leaves the rest to the last search for worse scenarios (empirical).
    private const double MasterToleranceShare = 0.1;

    /// <param name="constraint">The constraint.</param>
    /// <param name="near">A design nearby, whose tolerances apply; null if none has been measured.</param>
    /// <param name="relaxation">How far the limit has been moved out.</param>
    /// <param name="margin">How far inside to aim, where there is an inside.</param>
    /// <param name="scale">What makes its violation comparable with others.</param>
    /// <param name="restriction">How far the limit has been moved in.</param>
    public static FunctionRole Of(Criterion constraint, Candidate? near, double relaxation, double margin, double scale, double restriction = 0)
    {
        // A declared tolerance is part of the feasible set, as it is in a certificate.
        double declared = constraint.Info.Tolerance ?? 0;
        double aim = declared - margin;
        if (relaxation > 0)
        {
            aim = 0;
        }
        else if (constraint.IsEquality)
        {
            aim = Math.Max(aim, 0);
        }

        double tolerance = near is null ? 0 : Math.Min(near.Tolerances[constraint.Index], near.SearchAllowance(constraint));
        double allowance = constraint.Info.Tolerance ?? MasterToleranceShare * tolerance;
        double limit = relaxation - restriction;
        return FunctionRole.Constraint(limit + aim, limit + allowance, scale);
    }
}
