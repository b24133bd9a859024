using System.Buffers;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>Stores every value that the problem returns, and hands the stored ones back to a resumed run.</summary>
/// <remarks>
/// Solvers are deterministic given their values, so this resumes any of them at any point. To keep the file small and the replay
/// short, the values of whole steps give way to a snapshot. Those taken while the solver was being constructed always stay.
/// </remarks>
internal sealed class Journal(CheckpointFile file, SavedRun saved)
{
    private const int LongestFrame = 1 << 16;

    private readonly ArrayBufferWriter<byte> pending = new();
    private Budget budget = null!;
    private Playback? playback;
    private long began = Stopwatch.GetTimestamp(), lastCommit, lastSnapshot, committedLength, prologueEnd;
    private bool isClosed, hasNewFindings;

    /// <summary>The least time between snapshots. Tests set it to zero for the runs that they start.</summary>
    public static AsyncLocal<TimeSpan?> SnapshotInterval { get; } = new();

    public SavedRun Saved => saved;

    public bool IsReplaying => playback is not null;

    /// <summary>The designs from which a result would now be chosen.</summary>
    public Func<IEnumerable<Candidate>> Incumbents { get; set; } = () => [];

    /// <summary>Whether a replay has gone on so long that it must heed cancellation. A short one is better finished.</summary>
    public bool IsSlow => Stopwatch.GetElapsedTime(began).TotalSeconds > 1;

    public static ulong Hash(ulong hash, ReadOnlySpan<double> values)
    {
        foreach (ulong bits in MemoryMarshal.Cast<double, ulong>(values))
        {
            hash = BitOperations.Crc32C((uint)hash, bits);
        }

        return hash;
    }

    public void Attach(Budget owner) => (budget, playback, began) = (owner, new(file, owner), Stopwatch.GetTimestamp());

    /// <summary>Applies any change of limit that is due, and notices the end of the replay.</summary>
    public void CatchUp()
    {
        if (playback?.Advance() == Frame.End)
        {
            playback = null;
            budget.SetClock(saved.Elapsed);
            (lastCommit, lastSnapshot, committedLength) = (Stopwatch.GetTimestamp(), Stopwatch.GetTimestamp(), file.Length);
        }
    }

    /// <summary>Marks the start of a call. A replay checks that it is the same call as before.</summary>
    public void Begin(ulong hash)
    {
        if (Replay(1, 1) is [var stored])
        {
            if (stored != hash)
            {
                throw new ReplayDivergedException();
            }
        }
        else
        {
            Record(1)[0] = hash;
        }
    }

    /// <summary>The stored values of the call's next points, point by point; none once the replay is over.</summary>
    public ReadOnlySpan<double> Replay(int points, int size)
    {
        CatchUp();
        return playback is null ? [] : playback.Take(points, size);
    }

    /// <summary>Room for new values, which the caller fills before it calls <see cref="SaveIfDue"/>.</summary>
    public Span<double> Record(int count)
    {
        if (isClosed)
        {
            pending.ResetWrittenCount();
        }

        var room = pending.GetSpan(count * sizeof(double))[..(count * sizeof(double))];
        pending.Advance(room.Length);
        return MemoryMarshal.Cast<byte, double>(room);
    }

    public void SaveIfDue()
    {
        if (isClosed)
        {
            return;
        }

        if (pending.WrittenCount >= LongestFrame)
        {
            Spill();
        }

        // Values that come this fast are cheap, and a snapshot will probably replace them before they need to reach the disk.
        if (Stopwatch.GetElapsedTime(lastCommit).TotalSeconds > (file.Length - committedLength > 4 * LongestFrame ? 2 : 0.25))
        {
            Commit();
        }
    }

    /// <summary>Called before each step, the first included: restores a stored snapshot, or takes one if it is time.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="sync">Writes or reads the whole state; null if the solver has no such form.</param>
    public void BetweenSteps(Model model, Action<StateCodec>? sync)
    {
        hasNewFindings = true;
        if (prologueEnd == 0)
        {
            Spill();
            var next = playback?.Advance(appliesLimits: false);
            prologueEnd = playback?.Offset ?? file.Length;
            if (next == Frame.Snapshot)
            {
                Restore(playback!.TakeSnapshot(), model, sync ?? throw new ReplayDivergedException());
            }
        }
        else if (sync is not null && !IsReplaying && !isClosed && saved.Stop is null && Stopwatch.GetElapsedTime(lastSnapshot) >= (SnapshotInterval.Value ?? TimeSpan.FromSeconds(1)))
        {
            pending.ResetWrittenCount();
            Rewrite(prologueEnd, () => file.Append(Frame.Snapshot, StateCodec.Take(model, sync)));
            lastSnapshot = lastCommit;
        }
    }

    /// <summary>Notes that MaxEvaluations has just made a difference, so that a run with a larger one can go on from here.</summary>
    public void MarkStop()
    {
        if (saved.Stop is null && !IsReplaying && !isClosed)
        {
            Spill();
            saved.Spent = budget.Spent;
            saved.Append(Frame.Stop);
        }
    }

    /// <summary>Saves, and stores nothing more. What a run does after a clock or a token stopped it could not be replayed.</summary>
    public void Close()
    {
        // Several threads that wait for a cluster can notice a stop at once.
        lock (pending)
        {
            if (!isClosed && !IsReplaying && budget is not null)
            {
                hasNewFindings = true;
                Commit();
            }

            (isClosed, playback) = (true, null);
        }
    }

    public void Finish(SearchResult result)
    {
        if (isClosed || budget.WasInterrupted)
        {
            Close();
            return;
        }

        Spill();
        (saved.Result, hasNewFindings) = (result, true);
        Rewrite(saved.Stop is null ? CheckpointFile.Start : file.Length, () => saved.Append(saved.Stop is null ? [Frame.Header] : []), Frame.Result, Frame.Termination);
    }

    private static void Restore(byte[] snapshot, Model model, Action<StateCodec> sync)
    {
        try
        {
            StateCodec.Restore(snapshot, model, sync);
        }
        catch (InvalidDataException)
        {
            throw new ReplayDivergedException();
        }
    }

    private void Rewrite(long kept, Action append, params Frame[] last)
    {
        TakeStock();
        file.Rewrite(kept, () =>
        {
            append();
            saved.Append([Frame.Progress, Frame.Undefined, Frame.Incumbents, Frame.EarlierIncumbents, .. last]);
        });
        (lastCommit, committedLength, hasNewFindings) = (Stopwatch.GetTimestamp(), file.Length, false);
    }

    private void Commit()
    {
        Spill();
        TakeStock();
        saved.Append(hasNewFindings ? [Frame.Progress, Frame.Undefined, Frame.Incumbents] : [Frame.Progress, Frame.Undefined]);
        file.Commit();
        (lastCommit, committedLength, hasNewFindings) = (Stopwatch.GetTimestamp(), file.Length, false);
    }

    private void TakeStock()
    {
        (saved.Spent, saved.Elapsed) = (budget.Spent, budget.Elapsed);
        saved.Incumbents = hasNewFindings && Incumbents().Select(SavedCandidate.Of).ToList() is { Count: > 0 } findings ? findings : saved.Incumbents;
        saved.Fingerprint.Age();
    }

    private void Spill()
    {
        if (pending.WrittenCount > 0 && !isClosed)
        {
            file.Append(Frame.Values, pending.WrittenMemory);
            pending.ResetWrittenCount();
        }
    }
}
