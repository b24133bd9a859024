namespace MinMaxDsl;

/// <summary>What ended a search or a proof.</summary>
public enum StopReason
{
    /// <summary>It met its own stopping rule. The status says what it found.</summary>
    Completed,

    /// <summary>It reached <see cref="SearchOptions.MaxEvaluations"/>.</summary>
    MaxEvaluations,

    /// <summary>It reached its time limit.</summary>
    TimeLimit,

    /// <summary>The cancellation token was set.</summary>
    Cancelled,

    /// <summary>The solver reached its own limit on iterations before it settled.</summary>
    IterationLimit,

    /// <summary>A last search found a worse case than the one by which the solver chose its design, or kept finding worse ones.</summary>
    WorstCaseRefuted,

    /// <summary>A proof reached <see cref="CertifyOptions.MaxBoxes"/>.</summary>
    MaxBoxes,

    /// <summary>A proof reached <see cref="CertifyOptions.MaxMemory"/>.</summary>
    MaxMemory,

    /// <summary>A proof could not go on: some code has no usable interval form, or even the smallest box leaves a bound open.</summary>
    ProofInconclusive,

    /// <summary>The solver settled on a design that a short search could still clearly improve.</summary>
    Stalled,
}
