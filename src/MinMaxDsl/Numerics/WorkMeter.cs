namespace MinMaxDsl.Numerics;

/// <summary>Counts arithmetic, so that a long computation can be stopped and a short one pays nothing for that.</summary>
/// <param name="throwIfStopped">Ends the computation by throwing, and otherwise has no effect. Null if nothing can stop it.</param>
internal sealed class WorkMeter(Action? throwIfStopped = null)
{
    // A few milliseconds of work (empirical).
    private const long OperationsBetweenChecks = 4_000_000;

    private long uncheckedOperations;

    public void Add(long operations)
    {
        uncheckedOperations += operations;
        if (uncheckedOperations >= OperationsBetweenChecks)
        {
            uncheckedOperations = 0;
            throwIfStopped?.Invoke();
        }
    }
}
