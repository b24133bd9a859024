using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Net.Sockets;
using MinMaxDsl.Running;

namespace MinMaxDsl.Orleans;

/// <summary>Keeps a silo in the cluster, and evaluates what it is sent.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore makes no wait handle, and a parcel may still hold it after the service ends.")]
internal sealed class Worker(IProblem problem, ClusterOptions options)
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(12), Pause = TimeSpan.FromMilliseconds(200);

    private readonly ProblemInfo info = problem.Info;
    private readonly TaskCompletionSource<string?> dismissal = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private SemaphoreSlim free = null!;
    private long lastHeard = Stopwatch.GetTimestamp();

    private int Slots => options.Slots ?? (info.IsThreadSafe ? Environment.ProcessorCount : 1);

    private long LastHeard => Volatile.Read(ref lastHeard);

    public async Task ServeAsync(CancellationToken token)
    {
        free = new(Slots);
        Exception? obstacle = null;
        while (!dismissal.Task.IsCompleted && !token.IsCancellationRequested)
        {
            if (options.IsOverdue(LastHeard))
            {
                string place = options.Redis is null ? $"on port {options.Port}" : $"in the cluster '{options.Name}'";
                throw new ClusterException($"No coordinator was heard from {place} within {options.Patience}. {obstacle?.Message}".TrimEnd(), obstacle);
            }

            try
            {
                await JoinAsync(token).ConfigureAwait(false);
            }
            catch (Exception cause) when (cause is SocketException or OperationCanceledException || (cause is ClusterException && (options.WorkerPort is null || cause.InnerException is not SocketException)))
            {
                if (cause is ClusterException && cause.Message != obstacle?.Message)
                {
                    options.Log?.Invoke((obstacle = cause).Message);
                }

                await Task.Delay(Pause, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        if (dismissal.Task.IsCompleted && await dismissal.Task.ConfigureAwait(false) is { } reason)
        {
            throw new ClusterException($"This worker was refused, since it holds a different problem from the coordinator's: {reason}.");
        }
    }

    public int Ping()
    {
        Volatile.Write(ref lastHeard, Stopwatch.GetTimestamp());
        return Slots;
    }

    public (string Name, string Value)[] Describe()
        => [.. RunIdentity.Of(info), RunIdentity.OfVersion(options.ModelVersion), .. new DataIdentity(problem).Facts];

    public void Dismiss(string? reason) => dismissal.TrySetResult(reason);

    public async Task<(double[] Values, string?[] Faults)> EvaluateAsync(Parcel parcel)
    {
        // A parcel that the coordinator gave up on may still be running, and the model may not be safe to call twice at once.
        await free.WaitAsync().ConfigureAwait(false);
        try
        {
            // On a thread of its own, a long model cannot keep the silo from answering those who ask whether it is alive.
            return await Task.Factory.StartNew(
                () => parcel.Evaluate(problem, info.IsThreadSafe && info.IsVectorized), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).ConfigureAwait(false);
        }
        finally
        {
            free.Release();
        }
    }

    // Returns when this silo is of no more use. Without Redis, the list of members dies with the coordinator.
    private async Task JoinAsync(CancellationToken token)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(token);
        patience.CancelAfter(options.Patience > TimeSpan.Zero && options.Patience < TimeSpan.FromMinutes(2) ? options.Patience : TimeSpan.FromMinutes(2));
        if (options.Redis is null)
        {
            using var knock = new TcpClient();
            await knock.ConnectAsync(options.Address, options.Port, patience.Token).ConfigureAwait(false);
        }

        var silo = await Silo.StartAsync(options, this, patience.Token).ConfigureAwait(false);
        await using (silo.ConfigureAwait(false))
        {
            long joined = Stopwatch.GetTimestamp();
            bool IsForsaken() => options.Redis is null && Stopwatch.GetElapsedTime(Math.Max(joined, LastHeard)) > LongestSilence;
            while (!dismissal.Task.IsCompleted && !token.IsCancellationRequested && !silo.IsExpelled && !IsForsaken() && !options.IsOverdue(LastHeard))
            {
                await Task.Delay(Pause, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
