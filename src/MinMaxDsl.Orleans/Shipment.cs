namespace MinMaxDsl.Orleans;

/// <summary>A batch on its way through the workers, in pieces.</summary>
internal sealed class Shipment(Parcel parcel)
{
    private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int pending = parcel.Count;

    public Parcel Parcel => parcel;

    public double[] Values { get; } = new double[parcel.Outputs * parcel.Count];

    public string?[] Faults { get; } = new string?[parcel.Count];

    public Task Done => done.Task;

    public void Deliver(int from, double[] values, string?[] faults)
    {
        parcel.CopyInto(values, from, Values);
        faults.CopyTo(Faults, from);
        if (Interlocked.Add(ref pending, -faults.Length) == 0)
        {
            done.TrySetResult();
        }
    }

    /// <summary>Nobody waits for it any more, so its pieces need not be sent.</summary>
    public void Abandon() => done.TrySetResult();
}

/// <summary>Some points of a shipment, and how many workers have been lost with them.</summary>
internal sealed record Piece(Shipment Shipment, int From, int Count, int Losses);
