namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>Counts steps and not time, so that the same source always gets the same diagnostics.</summary>
internal sealed class StepBudget(int steps, CancellationToken cancellation)
{
    private int remaining = steps;

    public bool IsSpent => remaining < 0;

    /// <returns>Whether the steps may run.</returns>
    public bool Spend(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!IsSpent)
        {
            remaining -= count;
        }

        return !IsSpent;
    }
}
