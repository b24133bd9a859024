using System.Runtime.InteropServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Running;

/// <summary>Reads a journal in step with the solver that is repeating it, and applies the changes of limit that it passes.</summary>
internal sealed class Playback(CheckpointFile file, Budget budget)
{
    private readonly long end = file.Length;
    private byte[] payload = [];
    private int used;
    private Frame kind = Frame.Header;
    private long next = CheckpointFile.Start;

    /// <summary>Where the first frame that has not been used up begins.</summary>
    public long Offset { get; private set; }

    /// <summary>Moves on to values, a snapshot or the end, and says which.</summary>
    public Frame Advance(bool appliesLimits = true)
    {
        while (!(kind is Frame.End or Frame.Snapshot || (kind == Frame.Values && used < payload.Length) || (kind == Frame.Limit && !appliesLimits)))
        {
            if (kind == Frame.Limit)
            {
                BinaryCodec.Read(payload, codec => budget.ChangeLimit(SavedRun.SyncLimit(codec)));
            }
            else if (kind == Frame.Progress)
            {
                using var reader = new BinaryReader(new MemoryStream(payload));
                budget.SetClock(new BinaryCodec(null, reader).Transfer(TimeSpan.Zero));
            }

            Skip();
        }

        return kind;
    }

    /// <summary>As many whole points as are at hand, up to a number; none at the end of the journal.</summary>
    public ReadOnlySpan<double> Take(int points, int size)
    {
        if (Advance() == Frame.End)
        {
            return [];
        }

        var values = MemoryMarshal.Cast<byte, double>(payload.AsSpan(used));
        int count = kind == Frame.Values && values.Length >= size ? Math.Min(points, values.Length / size) * size : throw new ReplayDivergedException();
        used += count * sizeof(double);
        return values[..count];
    }

    public byte[] TakeSnapshot()
    {
        byte[] snapshot = payload;
        Skip();
        return snapshot;
    }

    private void Skip()
    {
        (Offset, used) = (next, 0);
        kind = next < end ? file.Read(ref next, out payload) : Frame.End;
    }
}
