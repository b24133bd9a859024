namespace MinMaxDsl.Solvers;

/// <summary>What a solver makes of its search after a step.</summary>
public enum StepOutcome
{
    /// <summary>There is more to do.</summary>
    Unfinished,

    /// <summary>Its stopping rule is met. The result is <see cref="SolveStatus.Converged"/> if a search for worse scenarios bears that out.</summary>
    Settled,

    /// <summary>It reached a limit of its own. The result is <see cref="SolveStatus.BudgetExhausted"/>.</summary>
    GaveUp,
}
