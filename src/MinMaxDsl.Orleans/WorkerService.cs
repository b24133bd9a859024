using Microsoft.Extensions.Logging;

namespace MinMaxDsl.Orleans;

/// <summary>A grain service, since there is exactly one to a silo and calls to it depend on no other silo.</summary>
internal sealed class WorkerService(GrainId id, global::Orleans.Runtime.Silo silo, ILoggerFactory logging, Worker worker)
    : GrainService(id, silo, logging), IWorkerService
{
    public Task<int> Ping() => Task.FromResult(worker.Ping());

    public Task<(string Name, string Value)[]> Describe() => Task.FromResult(worker.Describe());

    public Task<(double[] Values, string?[] Faults)> Evaluate(
        int first, int outputs, int side, double[] design, double[] scenario, int count)
        => worker.EvaluateAsync(new(first, outputs, (Side)side, design, scenario, count));

    public Task Dismiss(string? reason)
    {
        worker.Dismiss(reason);
        return Task.CompletedTask;
    }
}
