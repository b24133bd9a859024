using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using MinMaxDsl.Evaluation;

namespace MinMaxDsl.Orleans;

/// <summary>Keeps a link to every worker that Orleans lists, and shares batches among them.</summary>
internal sealed class Coordinator : IAsyncDisposable
{
    // Empirical. More than one piece for each slot lets fast workers take more than slow ones.
    private const int PiecesPerSlot = 2;
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan DepartureTimeout = TimeSpan.FromSeconds(1.5);

    private readonly IProblem problem;
    private readonly ClusterOptions options;
    private readonly Channel<Piece> pieces = Channel.CreateUnbounded<Piece>();
    private readonly ConcurrentDictionary<SiloAddress, (Link Link, Task Run)> links = [];
    private readonly CancellationTokenSource closing = new();
    private readonly Lock gate = new();
    private readonly Task watching;
    private Silo silo;
    private Task<Fingerprint>? fingerprint;
    private volatile string? lastRefusal;

    private Coordinator(IProblem problem, ClusterOptions options, Silo silo)
    {
        this.problem = problem;
        this.options = options;
        this.silo = silo;
        watching = Task.Run(WatchAsync);
    }

    public int Workers => links.Values.Count(entry => entry.Link.Slots > 0);

    public int Slots => links.Values.Sum(entry => entry.Link.Slots);

    public static async Task<Coordinator> StartAsync(IProblem problem, ClusterOptions options, CancellationToken token)
    {
        // Unusable bounds are reported before a port is opened.
        _ = problem.Info;
        return new(problem, options, await Silo.StartAsync(options, null, token).ConfigureAwait(false));
    }

    /// <exception cref="ClusterException">There was no worker for too long.</exception>
    /// <exception cref="OperationCanceledException">The search was stopped while there was no worker.</exception>
    public Shipment Send(Parcel parcel)
    {
        var shipment = new Shipment(parcel);
        int size = Math.Max(parcel.Count / (PiecesPerSlot * Math.Max(Slots, 1)), 1);
        for (int from = 0; from < parcel.Count; from += size)
        {
            pieces.Writer.TryWrite(new(shipment, from, Math.Min(size, parcel.Count - from), Losses: 0));
        }

        try
        {
            long lastHadWorker = Stopwatch.GetTimestamp();
            while (!shipment.Done.Wait(PollInterval))
            {
                if (Slots > 0)
                {
                    lastHadWorker = Stopwatch.GetTimestamp();
                }
                else if (ProblemInvoker.IsInterrupted)
                {
                    throw new OperationCanceledException();
                }

                CheckPatience(lastHadWorker, "The cluster has had no worker");
            }

            return shipment;
        }
        finally
        {
            shipment.Abandon();
        }
    }

    public async Task WaitForWorkersAsync(int count, CancellationToken token)
    {
        long since = Stopwatch.GetTimestamp();
        while (Workers < count)
        {
            CheckPatience(since, $"The cluster has had only {Workers} of {count} workers");
            await Task.Delay(PollInterval, token).ConfigureAwait(false);
        }
    }

    /// <exception cref="ClusterException">The problem is no longer the one that the workers were compared with.</exception>
    public void CheckUnchanged()
    {
        if (fingerprint is { IsCompletedSuccessfully: true, Result: var known } && !known.Matches(new(problem, options.ModelVersion)))
        {
            throw new ClusterException(
                $"The data of {problem.Info.Name} has changed since its workers joined, and theirs has not. "
                + "Dispose of the distributed problem, and start workers with the new data.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (closing.IsCancellationRequested)
        {
            return;
        }

        await closing.CancelAsync().ConfigureAwait(false);
        await watching.ConfigureAwait(false);
        await Task.WhenAll(links.Values.Select(entry => entry.Run)).ConfigureAwait(false);
        var dismissals = silo.Others.Select(address => silo.WorkerAt(address).Dismiss(null));
        await Task.WhenAll(dismissals).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Workers need the list of members in order to leave it, and without Redis it lives here.
        long since = Stopwatch.GetTimestamp();
        while (silo.Others.Any() && Stopwatch.GetElapsedTime(since) < DepartureTimeout)
        {
            await Task.Delay(PollInterval).ConfigureAwait(false);
        }

        await silo.DisposeAsync().ConfigureAwait(false);
    }

    private void CheckPatience(long since, string lack)
    {
        ObjectDisposedException.ThrowIf(closing.IsCancellationRequested, typeof(DistributedProblem));
        if (options.IsOverdue(since))
        {
            string advice = lastRefusal ?? "Start workers with ServeAsync and the same options.";
            throw new ClusterException($"{lack} for {options.Patience}. {advice}");
        }
    }

    private async Task WatchAsync()
    {
        while (!closing.IsCancellationRequested)
        {
            if (silo.IsExpelled)
            {
                await RejoinAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            var members = silo.IsExpelled ? [] : silo.Others.ToHashSet();
            RemoveEndedLinks(members);
            LinkNewMembers(members);
            await Task.Delay(PollInterval, closing.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // The link of a refused worker stays until that has left, so that it is not tried again.
    private void RemoveEndedLinks(HashSet<SiloAddress> members)
    {
        foreach (var (address, (link, run)) in links)
        {
            if (link.Refusal is { } refusal)
            {
                lastRefusal = refusal;
            }

            if (run.IsCompleted && (link.Refusal is null || !members.Contains(address)))
            {
                links.TryRemove(address, out _);
            }
        }
    }

    private void LinkNewMembers(HashSet<SiloAddress> members)
    {
        foreach (var address in members.Where(address => !links.ContainsKey(address)))
        {
            var link = new Link(address, silo.WorkerAt(address), pieces, options.Log ?? (_ => { }));
            links[address] = (link, link.RunAsync(FingerprintAsync, closing.Token));
        }
    }

    // A process that was paused for long is taken for dead.
    private async Task RejoinAsync()
    {
        await silo.DisposeAsync().ConfigureAwait(false);
        silo = await Silo.StartAsync(options, null, closing.Token).ConfigureAwait(false);
    }

    private Task<Fingerprint> FingerprintAsync()
    {
        lock (gate)
        {
            fingerprint ??= DedicatedThread.Run(() => new Fingerprint(problem, options.ModelVersion));
            return fingerprint;
        }
    }
}
