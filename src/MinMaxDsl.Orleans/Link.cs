using System.Threading.Channels;

namespace MinMaxDsl.Orleans;

/// <summary>
/// The coordinator's tie to one worker. Each of its slots takes the next piece that is waiting, and puts it back if the worker is lost.
/// </summary>
internal sealed class Link(SiloAddress address, IWorkerService worker, Channel<Piece> pieces, Action<string> log)
{
    // A point that is under way whenever a worker dies is probably the cause, and must not be handed to all the rest.
    private const int MaxLosses = 3;

    // Empirical.
    private static readonly TimeSpan PingInterval = TimeSpan.FromMilliseconds(500);

    private volatile int slots;

    /// <summary>The slots at work; none until the worker is admitted, or once it is lost.</summary>
    public int Slots => slots;

    /// <summary>Why the worker was refused, if it was.</summary>
    public string? Refusal { get; private set; }

    public IWorkerService Worker => worker;

    private string Name => $"The worker at {address.Endpoint}";

    /// <summary>Admits the worker, and feeds it until it is lost or the token is cancelled.</summary>
    public async Task RunAsync(Func<Task<Fingerprint>> fingerprint, CancellationToken token)
    {
        using var life = CancellationTokenSource.CreateLinkedTokenSource(token);
        var watch = WatchAsync(life);
        try
        {
            int offered = await worker.Ping().WaitAsync(life.Token).ConfigureAwait(false);
            var expected = await fingerprint().WaitAsync(life.Token).ConfigureAwait(false);
            if (await expected.CompareAsync(worker).WaitAsync(life.Token).ConfigureAwait(false) is { } difference)
            {
                Refusal = $"{Name} was refused, since it holds a different problem: {difference}.";
                log(Refusal);
                await worker.Dismiss(difference).ConfigureAwait(false);
                return;
            }

            slots = offered;
            log($"{Name} joined with {offered} slot{(offered == 1 ? "" : "s")}.");
            await Task.WhenAll(Enumerable.Range(0, offered).Select(_ => FeedAsync(life))).ConfigureAwait(false);
        }
        catch (Exception)
        {
            // However a worker fails before it has any work, the next look at the members tries it again.
        }
        finally
        {
            if (slots > 0 && !token.IsCancellationRequested)
            {
                log($"{Name} was lost, and its points go to the others.");
            }

            slots = 0;
            await life.CancelAsync().ConfigureAwait(false);
            await watch.ConfigureAwait(false);
        }
    }

    // The cluster takes many seconds to agree that a silo is dead. A failed call says so at once.
    private async Task WatchAsync(CancellationTokenSource life)
    {
        try
        {
            while (true)
            {
                await Task.Delay(PingInterval, life.Token).ConfigureAwait(false);
                await worker.Ping().WaitAsync(life.Token).ConfigureAwait(false);
            }
        }
        catch (Exception)
        {
            await life.CancelAsync().ConfigureAwait(false);
        }
    }

    private async Task FeedAsync(CancellationTokenSource life)
    {
        Piece? piece = null;
        try
        {
            while (true)
            {
                piece = await pieces.Reader.ReadAsync(life.Token).ConfigureAwait(false);
                if (!piece.Shipment.Done.IsCompleted)
                {
                    var parcel = piece.Shipment.Parcel.Slice(piece.From, piece.Count);
                    var (values, faults) = await parcel.EvaluateOn(worker).WaitAsync(life.Token).ConfigureAwait(false);
                    piece.Shipment.Deliver(piece.From, values, faults);
                }

                piece = null;
            }
        }
        catch (Exception)
        {
            await life.CancelAsync().ConfigureAwait(false);
            if (piece is not null)
            {
                Requeue(piece);
            }
        }
    }

    // Its points go back one by one, so that one which kills workers is singled out.
    private void Requeue(Piece piece)
    {
        int losses = piece.Losses + 1;
        if (piece.Count == 1 && losses > MaxLosses)
        {
            double[] undefined = [.. Enumerable.Repeat(double.NaN, piece.Shipment.Parcel.Outputs)];
            piece.Shipment.Deliver(piece.From, undefined, [$"a fatal error: {losses} workers died while they had this point."]);
            return;
        }

        for (int k = 0; k < piece.Count; k++)
        {
            pieces.Writer.TryWrite(new(piece.Shipment, piece.From + k, 1, losses));
        }
    }
}
