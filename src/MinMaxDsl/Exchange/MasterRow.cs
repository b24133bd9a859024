using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>What a master problem makes of a criterion in each cut: the row (value − offset) × weight, and its role.</summary>
internal readonly record struct MasterRow(FunctionRole Role, double Offset = 0, double Weight = 1)
{
    /// <summary>
    /// A search aims this share of a constraint's tolerance inside its limit, unless it has a margin of its own (empirical).
    /// </summary>
    public const double MarginShare = 0.01;

    // A search accepts only part of the tolerance, which leaves the rest to the last search for worse scenarios (empirical).
    private const double ToleranceShare = 0.1;

    public bool IsTransformed => Offset != 0 || Weight != 1;

    /// <summary>The one rule by which every master problem treats a constraint.</summary>
    /// <param name="constraint">The constraint.</param>
    /// <param name="near">A design nearby, whose tolerances apply; null if none has been measured.</param>
    /// <param name="relaxation">How far the limit has been moved out.</param>
    /// <param name="margin">How far inside to aim, where there is an inside.</param>
    /// <param name="scale">What makes its violation comparable with others.</param>
    /// <param name="restriction">How far the limit has been moved in.</param>
    public static MasterRow OfConstraint(
        Criterion constraint, Candidate? near, double relaxation, double margin, double scale, double restriction = 0)
    {
        // A declared tolerance is part of the feasible set, as it is in a certificate.
        double target = (constraint.Info.Tolerance ?? 0) - margin;
        if (relaxation > 0)
        {
            target = 0;
        }
        else if (constraint.IsEquality)
        {
            target = Math.Max(target, 0);
        }

        double tolerance = near is null ? 0 : Math.Min(near.Tolerances[constraint.Index], near.ToleratedExcess(constraint));
        double threshold = constraint.Info.Tolerance ?? ToleranceShare * tolerance;
        double limit = relaxation - restriction;
        return new(FunctionRole.Constraint(limit + target, limit + threshold, scale));
    }
}

/// <summary>What a master problem minimises.</summary>
/// <param name="Rows">The row of each criterion.</param>
/// <param name="Precision">The least reduction that is worth a step.</param>
internal sealed record MasterFormulation(MasterRow[] Rows, double Precision)
{
    /// <summary>The precision, as a share of the least difference that matters (empirical).</summary>
    public const double PrecisionShare = 1e-3;
}
