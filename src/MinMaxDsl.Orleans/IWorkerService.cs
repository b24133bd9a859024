using Orleans.Services;

namespace MinMaxDsl.Orleans;

/// <summary>All that crosses the wire, which is numbers and names.</summary>
[Alias("MinMaxDsl.Worker")]
internal interface IWorkerService : IGrainService
{
    /// <summary>The worker's slots. Being asked tells it that the coordinator is alive.</summary>
    [Alias("Ping")]
    [ResponseTimeout("00:00:10")]
    Task<int> Ping();

    [Alias("Describe")]
    Task<(string Name, string Value)[]> Describe();

    /// <summary>The values of a <see cref="Parcel"/>, and for each point the text of its exception, if any.</summary>
    [Alias("Evaluate")]
    [ResponseTimeout("20.00:00:00")]
    Task<(double[] Values, string?[] Faults)> Evaluate(int first, int outputs, int side, double[] design, double[] scenario, int count);

    /// <summary>Ends the worker's service; with a reason, because it is refused.</summary>
    [Alias("Dismiss")]
    [ResponseTimeout("00:00:02")]
    Task Dismiss(string? reason);
}
