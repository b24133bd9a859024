using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using MinMaxDsl.Evaluation;

namespace MinMaxDsl.Orleans;

/// <summary>Keeps a link to every worker that Orleans lists, and shares batches among them.</summary>
internal sealed class Coordinator : IAsyncDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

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
        (this.problem, this.options, this.silo) = (problem, options, silo);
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
        // Two pieces for each slot let fast workers take more than slow ones.
        var shipment = new Shipment(parcel);
        int size = Math.Max(parcel.Count / (2 * Math.Max(Slots, 1)), 1);
        for (int from = 0; from < parcel.Count; from += size)
        {
            pieces.Writer.TryWrite(new(shipment, from, Math.Min(size, parcel.Count - from), 0));
        }

        try
        {
            for (long staffed = Stopwatch.GetTimestamp(); !shipment.Done.Wait(Pause);)
            {
                staffed = Slots > 0 ? Stopwatch.GetTimestamp() : ProblemInvoker.IsInterrupted ? throw new OperationCanceledException() : staffed;
                CheckPatience(staffed, "The cluster has had no worker");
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
        for (long since = Stopwatch.GetTimestamp(); Workers < count;)
        {
            CheckPatience(since, $"The cluster has had only {Workers} of {count} workers");
            await Task.Delay(Pause, token).ConfigureAwait(false);
        }
    }

    /// <exception cref="ClusterException">The problem is no longer the one that the workers were compared with.</exception>
    public void CheckUnchanged()
    {
        if (fingerprint is { IsCompletedSuccessfully: true, Result: var known } && !known.Matches(new(problem, options.ModelVersion)))
        {
            throw new ClusterException($"The data of {problem.Info.Name} has changed since its workers joined, and theirs has not. Dispose of the distributed problem, and start workers with the new data.");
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
        await Task.WhenAll(silo.Others.Select(address => silo.WorkerAt(address).Dismiss(null))).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Workers need the list of members in order to leave it, and without Redis it lives here.
        for (long since = Stopwatch.GetTimestamp(); silo.Others.Any() && Stopwatch.GetElapsedTime(since).TotalSeconds < 1.5;)
        {
            await Task.Delay(Pause).ConfigureAwait(false);
        }

        await silo.DisposeAsync().ConfigureAwait(false);
    }

    private void CheckPatience(long since, string lack)
    {
        ObjectDisposedException.ThrowIf(closing.IsCancellationRequested, typeof(DistributedProblem));
        if (options.IsOverdue(since))
        {
            throw new ClusterException($"{lack} for {options.Patience}. {lastRefusal ?? "Start workers with ServeAsync and the same options."}");
        }
    }

    private async Task WatchAsync()
    {
        while (!closing.IsCancellationRequested)
        {
            await (silo.IsExpelled ? RejoinAsync() : Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var members = silo.IsExpelled ? [] : silo.Others.ToHashSet();
            foreach (var (address, (link, run)) in links)
            {
                lastRefusal = link.Refusal ?? lastRefusal;
                if (run.IsCompleted && (link.Refusal is null || !members.Contains(address)))
                {
                    links.TryRemove(address, out _);
                }
            }

            foreach (var address in members.Where(address => !links.ContainsKey(address)))
            {
                var link = new Link(address, silo.WorkerAt(address), pieces, options.Log ?? (_ => { }));
                links[address] = (link, link.RunAsync(FingerprintAsync, closing.Token));
            }

            await Task.Delay(Pause, closing.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
            return fingerprint ??= Task.Factory.StartNew(() => new Fingerprint(problem, options.ModelVersion), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }
}
