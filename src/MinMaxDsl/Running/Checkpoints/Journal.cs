using System.Buffers;
using System.Diagnostics;
using System.Runtime.InteropServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>Stores every value that the problem returns, and hands the stored ones back to a resumed run.</summary>
/// <remarks>
/// Solvers are deterministic given their values, so this resumes any of them at any point. To keep the file small and the replay
/// short, the values of whole steps give way to a snapshot. Those taken while the solver was being constructed, the prologue, always stay.
/// </remarks>
internal sealed class Journal(CheckpointFile file, SavedRun saved) : IEvaluationJournal
{
    // All are empirical.
    private const int MaxFrameBytes = 1 << 16;
    private const double LongReplaySeconds = 1;
    private const double SecondsBetweenSnapshots = 1;
    private const double SecondsBetweenCommits = 0.25;

    // Values that come faster than this many bytes between commits are cheap, and a snapshot will probably replace them before they
    // need to reach the disk.
    private const int CheapBytes = 4 * MaxFrameBytes;
    private const double SecondsBetweenCheapCommits = 2;

    private readonly ArrayBufferWriter<byte> pending = new();
    private Budget budget = null!;
    private Playback? playback;
    private long attachedAt = Stopwatch.GetTimestamp();
    private long committedAt;
    private long snapshotAt;
    private long committedLength;
    private long prologueEnd;
    private bool isClosed;
    private bool hasNewIncumbents;

    /// <summary>The least time between snapshots. Tests set it to zero for the runs that they start.</summary>
    public static AsyncLocal<TimeSpan?> SnapshotInterval { get; } = new();

    public SavedRun Saved => saved;

    public bool IsReplaying => playback is not null;

    public bool IsReplayLong => Stopwatch.GetElapsedTime(attachedAt).TotalSeconds > LongReplaySeconds;

    /// <summary>The designs from which a result would now be chosen.</summary>
    public Func<IEnumerable<Candidate>> Incumbents { get; set; } = () => [];

    private bool IsRecording => !IsReplaying && !isClosed;

    // A snapshot after a stop would erase the point that a run with a larger limit goes back to.
    private bool IsSnapshotDue => IsRecording && saved.Stop is null
        && Stopwatch.GetElapsedTime(snapshotAt) >= (SnapshotInterval.Value ?? TimeSpan.FromSeconds(SecondsBetweenSnapshots));

    /// <summary>The journal of a run; null if it has no checkpoint.</summary>
    public static Journal? Of(Budget budget) => (Journal?)budget.Journal;

    public void Attach(Budget budget)
    {
        this.budget = budget;
        budget.ChangeLimit(saved.FirstLimit, saved.SpentBefore);
        playback = new(file, budget);
        attachedAt = Stopwatch.GetTimestamp();
    }

    public void CatchUp()
    {
        if (playback?.Advance() == Frame.End)
        {
            playback = null;
            budget.SetClock(saved.Elapsed);
            committedLength = file.Length;
            committedAt = Stopwatch.GetTimestamp();
            snapshotAt = committedAt;
        }
    }

    public void Begin(ulong hash)
    {
        var stored = Replay(1, 1);
        if (stored.IsEmpty)
        {
            Record(1)[0] = hash;
        }
        else if (stored[0] != hash)
        {
            throw new ReplayDivergedException();
        }
    }

    public ReadOnlySpan<double> Replay(int points, int valuesPerPoint)
    {
        CatchUp();
        return playback is null ? [] : playback.Take(points, valuesPerPoint);
    }

    public Span<double> Record(int count)
    {
        if (isClosed)
        {
            pending.ResetWrittenCount();
        }

        int size = count * sizeof(double);
        var bytes = pending.GetSpan(size)[..size];
        pending.Advance(size);
        return MemoryMarshal.Cast<byte, double>(bytes);
    }

    public void OfferSample(in EvaluationRequest request, int from, ReadOnlySpan<double> recorded)
        => saved.Fingerprint.Offer(request, from, recorded);

    public void OfferSample(OutputGroup group, double[] design, double[] scenario, double[] outputs)
        => saved.Fingerprint.Offer(group, design, scenario, outputs);

    public void SaveIfDue()
    {
        if (isClosed)
        {
            return;
        }

        if (pending.WrittenCount >= MaxFrameBytes)
        {
            AppendPending();
        }

        bool areCheap = file.Length - committedLength > CheapBytes;
        if (Stopwatch.GetElapsedTime(committedAt).TotalSeconds > (areCheap ? SecondsBetweenCheapCommits : SecondsBetweenCommits))
        {
            Commit();
        }
    }

    /// <summary>Called before each step, the first included: restores a stored snapshot, or takes one if it is time.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="transfer">Writes or reads the whole state; null if the solver has no such form.</param>
    public void BetweenSteps(Model model, Action<StateCodec>? transfer)
    {
        hasNewIncumbents = true;
        if (prologueEnd == 0)
        {
            AppendPending();
            var next = playback?.Advance(appliesLimits: false);
            prologueEnd = playback?.Offset ?? file.Length;
            if (next == Frame.Snapshot)
            {
                Restore(playback!.TakeSnapshot(), model, transfer ?? throw new ReplayDivergedException());
            }
        }
        else if (transfer is not null && IsSnapshotDue)
        {
            pending.ResetWrittenCount();
            Rewrite(prologueEnd, () => file.Append(Frame.Snapshot, StateCodec.Take(model, transfer)));
            snapshotAt = committedAt;
        }
    }

    public void MarkStop()
    {
        if (saved.Stop is null && IsRecording)
        {
            AppendPending();
            saved.Spent = budget.Spent;
            saved.Append(Frame.Stop);
        }
    }

    public void Close()
    {
        // Several threads that wait for a cluster can notice a stop at once.
        lock (pending)
        {
            if (IsRecording && budget is not null)
            {
                hasNewIncumbents = true;
                Commit();
            }

            isClosed = true;
            playback = null;
        }
    }

    /// <summary>Stores the result. The values stay only if a run with a larger limit could go on from them.</summary>
    public void Finish(SearchResult result)
    {
        if (isClosed || budget.WasInterrupted)
        {
            Close();
            return;
        }

        AppendPending();
        saved.Result = result;
        hasNewIncumbents = true;
        if (saved.Stop is null)
        {
            Rewrite(CheckpointFile.Start, () => saved.Append(Frame.Header), Frame.Result, Frame.Termination);
        }
        else
        {
            Rewrite(file.Length, appendFirst: null, Frame.Result, Frame.Termination);
        }
    }

    private static void Restore(byte[] snapshot, Model model, Action<StateCodec> transfer)
    {
        try
        {
            StateCodec.Restore(snapshot, model, transfer);
        }
        catch (InvalidDataException)
        {
            throw new ReplayDivergedException();
        }
    }

    private void Rewrite(long keptLength, Action? appendFirst, params Frame[] last)
    {
        UpdateSavedRun();
        file.Rewrite(keptLength, () =>
        {
            appendFirst?.Invoke();
            saved.Append([Frame.Progress, Frame.Undefined, Frame.Incumbents, Frame.EarlierIncumbents, .. last]);
        });
        OnCommitted();
    }

    private void Commit()
    {
        AppendPending();
        UpdateSavedRun();
        saved.Append(Frame.Progress, Frame.Undefined);
        if (hasNewIncumbents)
        {
            saved.Append(Frame.Incumbents);
        }

        file.Commit();
        OnCommitted();
    }

    private void OnCommitted()
    {
        committedAt = Stopwatch.GetTimestamp();
        committedLength = file.Length;
        hasNewIncumbents = false;
    }

    private void UpdateSavedRun()
    {
        saved.Spent = budget.Spent;
        saved.Elapsed = budget.Elapsed;
        if (hasNewIncumbents && Incumbents().Select(SavedCandidate.Of).ToList() is { Count: > 0 } incumbents)
        {
            saved.Incumbents = incumbents;
        }

        saved.Fingerprint.Age();
    }

    private void AppendPending()
    {
        if (pending.WrittenCount > 0 && !isClosed)
        {
            file.Append(Frame.Values, pending.WrittenMemory);
            pending.ResetWrittenCount();
        }
    }
}
