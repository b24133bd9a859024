namespace MinMaxDsl.Orleans;

/// <summary>Runs a program as the coordinator of a cluster, or as one of its workers.</summary>
public static class ClusterExtensions
{
    /// <summary>Starts the coordinator, and returns the problem with its evaluations sent to the workers. Any solver takes it.</summary>
    /// <exception cref="ArgumentException">An option is unusable.</exception>
    /// <exception cref="ClusterException">The port is taken, or Redis cannot be reached.</exception>
    public static async Task<DistributedProblem> DistributeAsync(
        this IProblem problem, ClusterOptions? options = null, CancellationToken cancellationToken = default)
        => new(problem, await Coordinator.StartAsync(problem, Checked(problem, options), cancellationToken).ConfigureAwait(false));

    /// <summary>
    /// Works for a coordinator until that is disposed of, or the token is cancelled.
    /// It waits for one that has yet to start, or to start again.
    /// </summary>
    /// <exception cref="ArgumentException">An option is unusable.</exception>
    /// <exception cref="ClusterException">
    /// The coordinator holds a different problem, or none turned up within <see cref="ClusterOptions.Patience"/>.
    /// </exception>
    public static Task ServeAsync(this IProblem problem, ClusterOptions? options = null, CancellationToken cancellationToken = default)
        => new Worker(problem, Checked(problem, options)).ServeAsync(cancellationToken);

    internal static ClusterOptions Checked(IProblem problem, ClusterOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new();
        options.Validate();
        return options;
    }
}
