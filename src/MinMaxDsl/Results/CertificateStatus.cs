namespace MinMaxDsl;

/// <summary>What a certificate proves. Its bounds are valid whatever the status.</summary>
public enum CertificateStatus
{
    /// <summary>The design is feasible, and no design is better by more than the tolerance.</summary>
    Optimal,

    /// <summary>The optimistic bound is tight, but the design does not reach it: it is infeasible, or there is a better one.</summary>
    Improvable,

    /// <summary>No design meets every constraint in every scenario.</summary>
    Infeasible,

    /// <summary>A limit on time, boxes or memory left the bounds wider than asked.</summary>
    BudgetExhausted,

    /// <summary>Cancellation left the bounds wider than asked.</summary>
    Cancelled,

    /// <summary>Even the smallest box leaves a bound open, as at a possible NaN, a pole or a jump. The notes say where.</summary>
    Undecided,

    /// <summary>Some code has no interval form, or its generated code disagrees with it, so the bounds are infinite. The notes say which.</summary>
    Unsupported,
}
