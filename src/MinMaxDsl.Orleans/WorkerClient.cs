using Orleans.Runtime.Services;

namespace MinMaxDsl.Orleans;

internal sealed class WorkerClient(IServiceProvider services) : GrainServiceClient<IWorkerService>(services)
{
    public IWorkerService At(SiloAddress address) => GetGrainService(address);
}
