namespace MinMaxDsl.Analyzers.Running;

/// <summary>Counts steps and not time, so that the same source always gets the same diagnostics.</summary>
internal sealed class Budget(int steps, CancellationToken cancellation)
{
    private int _left = steps;

    public bool IsSpent => _left < 0;

    /// <returns>Whether the steps may run.</returns>
    public bool Spend(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        return !IsSpent && (_left -= count) >= 0;
    }
}
