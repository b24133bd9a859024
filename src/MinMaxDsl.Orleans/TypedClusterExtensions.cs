namespace MinMaxDsl.Orleans;

/// <summary>Distributes a problem and keeps its design and scenario types.</summary>
public static class TypedClusterExtensions
{
    /// <inheritdoc cref="ClusterExtensions.DistributeAsync"/>
    public static async Task<DistributedProblem<TDesign, TScenario>> DistributeAsync<TDesign, TScenario>(
        this IProblem<TDesign, TScenario> problem, ClusterOptions? options = null, CancellationToken cancellationToken = default)
    {
        var checkedOptions = ClusterExtensions.Checked(problem, options);
        return new(problem, await Coordinator.StartAsync(problem, checkedOptions, cancellationToken).ConfigureAwait(false));
    }
}
