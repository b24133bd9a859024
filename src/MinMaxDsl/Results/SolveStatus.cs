namespace MinMaxDsl;

/// <summary>Why a search stopped. The best design so far comes back in every case.</summary>
public enum SolveStatus
{
    /// <summary>No better design was found, and a fresh, larger search found no worse scenario for this one.</summary>
    Converged,

    /// <summary>The evaluations or the time ran out first.</summary>
    BudgetExhausted,

    /// <summary>The cancellation token was set.</summary>
    Cancelled,

    /// <summary>No design was found that meets every constraint in every scenario. This is the best under the least relaxation.</summary>
    Infeasible,

    /// <summary>Every design tried gives NaN, or an infinitely bad value, in some allowed scenario.</summary>
    Undefined,

    /// <summary>No design is best: the objective keeps improving as a variable with no bound grows, or is infinitely good.</summary>
    Unbounded,
}
