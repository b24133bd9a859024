using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Net.Sockets;
using MinMaxDsl.Running;

namespace MinMaxDsl.Orleans;

/// <summary>Keeps a silo in the cluster, and evaluates what it is sent.</summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "The semaphore makes no wait handle, and a parcel may still hold it after the service ends.")]
internal sealed class Worker(IProblem problem, ClusterOptions options)
{
    // Empirical.
    private static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(12);
    private static readonly TimeSpan MaxJoinTime = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly ProblemInfo info = problem.Info;
    private readonly TaskCompletionSource<string?> dismissal = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private SemaphoreSlim freeSlots = null!;
    private long lastHeard = Stopwatch.GetTimestamp();

    private int Slots => options.Slots ?? (info.IsThreadSafe ? Environment.ProcessorCount : 1);

    private long LastHeard => Volatile.Read(ref lastHeard);

    public async Task ServeAsync(CancellationToken token)
    {
        freeSlots = new(Slots);
        Exception? obstacle = null;
        while (IsWanted(token))
        {
            if (options.IsOverdue(LastHeard))
            {
                string place = options.Redis is null ? $"on port {options.Port}" : $"in the cluster '{options.Name}'";
                string message = $"No coordinator was heard from {place} within {options.Patience}. {obstacle?.Message}";
                throw new ClusterException(message.TrimEnd(), obstacle);
            }

            try
            {
                await JoinAsync(token).ConfigureAwait(false);
            }
            catch (Exception cause) when (IsTransient(cause))
            {
                if (cause is ClusterException && cause.Message != obstacle?.Message)
                {
                    obstacle = cause;
                    options.Log?.Invoke(cause.Message);
                }

                await Task.Delay(PollInterval, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
        await freeSlots.WaitAsync().ConfigureAwait(false);
        try
        {
            bool isCheapToRepeat = info.IsThreadSafe && info.IsVectorized;
            return await DedicatedThread.Run(() => parcel.Evaluate(problem, isCheapToRepeat)).ConfigureAwait(false);
        }
        finally
        {
            freeSlots.Release();
        }
    }

    private bool IsWanted(CancellationToken token) => !dismissal.Task.IsCompleted && !token.IsCancellationRequested;

    // Trying again does not help where the port that the user chose cannot be opened.
    private bool IsTransient(Exception cause) => cause switch
    {
        SocketException or OperationCanceledException => true,
        ClusterException => options.WorkerPort is null || cause.InnerException is not SocketException,
        _ => false,
    };

    // Returns when this silo is of no more use.
    private async Task JoinAsync(CancellationToken token)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(token);
        timeout.CancelAfter(options.Patience > TimeSpan.Zero && options.Patience < MaxJoinTime ? options.Patience : MaxJoinTime);
        if (options.Redis is null)
        {
            using var probe = new TcpClient();
            await probe.ConnectAsync(options.Address, options.Port, timeout.Token).ConfigureAwait(false);
        }

        var silo = await Silo.StartAsync(options, this, timeout.Token).ConfigureAwait(false);
        await using (silo.ConfigureAwait(false))
        {
            long joined = Stopwatch.GetTimestamp();
            while (IsWanted(token) && !silo.IsExpelled && !HasLostMembership(joined) && !options.IsOverdue(LastHeard))
            {
                await Task.Delay(PollInterval, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    // Without Redis, the list of members dies with the coordinator.
    private bool HasLostMembership(long joined)
        => options.Redis is null && Stopwatch.GetElapsedTime(Math.Max(joined, LastHeard)) > MaxSilence;
}
