namespace MinMaxDsl.LongRuns.Tests;

/// <summary>A model that the compiler cannot see through, and that says when it is called. The fixtures depend on its formulas.</summary>
internal sealed partial class Pump
{
    private long calls;

    public double Head { get; set; } = 1;

    public Action<long> OnCall { get; init; }

    public Func<double, double, bool> Fails { get; init; }

    public long Calls => Interlocked.Read(ref calls);

    [Objective]
    public double Power([Design(0, 2)] double size, [Design(0, 2)] double speed, [Uncertain(-1, 1)] double load)
    {
        Called(size, load);
        return ((size - load) * (size - load)) + (Head * speed * speed) + (0.1 * load * load * load);
    }

    [Constraint(AtLeast = 1)]
    public double Flow(double size, double speed, double load)
    {
        Called(size, load);
        return size + speed - (0.3 * load * (1 - load));
    }

    private void Called(double size, double load)
    {
        long call = Interlocked.Increment(ref calls);
        OnCall?.Invoke(call);
        if (Fails?.Invoke(size, load) == true)
        {
            throw new InvalidOperationException("The mesh is tangled.");
        }
    }
}
