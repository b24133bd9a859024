using System.Runtime.InteropServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Running;

/// <summary>Reads a journal in step with the solver that is repeating it, and applies the changes of limit that it passes.</summary>
internal sealed class Playback(CheckpointFile file, Budget budget)
{
    private readonly long end = file.Length;
    private Frame kind = Frame.Header;
    private byte[] payload = [];
    private int usedBytes;
    private long nextOffset = CheckpointFile.Start;

    /// <summary>Where the first frame that has not been used up begins.</summary>
    public long Offset { get; private set; }

    /// <summary>Moves on to values, a snapshot or the end, and says which.</summary>
    public Frame Advance(bool appliesLimits = true)
    {
        while (true)
        {
            switch (kind)
            {
                case Frame.End or Frame.Snapshot:
                case Frame.Values when usedBytes < payload.Length:
                case Frame.Limit when !appliesLimits:
                    return kind;
                case Frame.Limit:
                    BinaryCodec.Read(payload, ApplyLimit);
                    break;
                case Frame.Progress:
                    budget.SetClock(SavedRun.ElapsedIn(payload));
                    break;
            }

            ReadNextFrame();
        }
    }

    /// <summary>As many whole points as are at hand, up to a number; none at the end of the journal.</summary>
    public ReadOnlySpan<double> Take(int points, int valuesPerPoint)
    {
        if (Advance() == Frame.End)
        {
            return [];
        }

        var values = MemoryMarshal.Cast<byte, double>(payload.AsSpan(usedBytes));
        if (kind != Frame.Values || values.Length < valuesPerPoint)
        {
            throw new ReplayDivergedException();
        }

        int count = Math.Min(points, values.Length / valuesPerPoint) * valuesPerPoint;
        usedBytes += count * sizeof(double);
        return values[..count];
    }

    public byte[] TakeSnapshot()
    {
        byte[] snapshot = payload;
        ReadNextFrame();
        return snapshot;
    }

    private void ApplyLimit(BinaryCodec codec)
    {
        var (limit, abandoned) = SavedRun.TransferLimit(codec);
        budget.ChangeLimit(limit, abandoned);
    }

    private void ReadNextFrame()
    {
        Offset = nextOffset;
        usedBytes = 0;
        kind = nextOffset < end ? file.Read(ref nextOffset, out payload) : Frame.End;
    }
}
