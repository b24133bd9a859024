using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Results;

namespace MinMaxDsl.Running;

/// <summary>What a checkpoint holds besides values and snapshots. Every later version must be able to read these frames.</summary>
internal sealed class SavedRun(ProblemInfo info, CheckpointFile file)
{
    private const string OutOfOrder = "Its records are out of order.";

    public List<(string Name, string Value)> Identity { get; set; } = [];

    /// <summary>MaxEvaluations when the file was begun, and now.</summary>
    public long? FirstLimit { get; private set; }

    /// <inheritdoc cref="FirstLimit"/>
    public long? Limit { get; private set; }

    /// <summary>If the file was begun from another's best designs, those designs and what they cost.</summary>
    public List<SavedCandidate> Seeds { get; private set; } = [];

    /// <inheritdoc cref="Seeds"/>
    public long SpentBefore { get; private set; }

    /// <summary>A sentence for the result about how the file was begun.</summary>
    public string? Note { get; private set; }

    public long Spent { get; set; }

    public TimeSpan Elapsed { get; set; }

    public FailureLog Failures { get; } = new();

    public ModelFingerprint Fingerprint { get; } = new();

    /// <summary>Whether the result was stored by a version whose tolerances for constraints grew with the bounds.</summary>
    public bool HasFormat1Result { get; private set; }

    public List<SavedCandidate> Incumbents { get; set; } = [];

    public List<SavedCandidate> EarlierIncumbents { get; private set; } = [];

    /// <summary>Where the <see cref="Frame.Stop"/> lies, and what had been spent by then.</summary>
    public (long Offset, long Spent)? Stop { get; set; }

    public SearchResult? Result { get; set; }

    /// <summary>The contents of a <see cref="Frame.Limit"/>: the new limit, and the evaluations that were left behind.</summary>
    public static (long? Limit, long Abandoned) TransferLimit(BinaryCodec codec, long? limit = null, long abandoned = 0)
        => (codec.Transfer(limit), codec.Transfer(abandoned));

    /// <summary>The time that a <see cref="Frame.Progress"/> begins with.</summary>
    public static TimeSpan ElapsedIn(byte[] progress)
    {
        using var reader = new BinaryReader(new MemoryStream(progress));
        return new BinaryCodec(null, reader).Transfer(TimeSpan.Zero);
    }

    /// <summary>Reads and checks every frame.</summary>
    /// <param name="checkIdentity">Called before anything that depends on the problem is read.</param>
    public void Load(Action checkIdentity)
    {
        try
        {
            long offset = CheckpointFile.Start;
            LoadFrame(ref offset);
            checkIdentity();
            while (offset < file.Length)
            {
                LoadFrame(ref offset);
            }
        }
        catch (InvalidDataException cause)
        {
            // The message becomes part of a longer sentence.
            throw file.Damaged(char.ToLowerInvariant(cause.Message[0]) + cause.Message[1..^1]);
        }
    }

    public void Append(params ReadOnlySpan<Frame> kinds)
    {
        foreach (var kind in kinds)
        {
            file.Append(kind, BinaryCodec.Write(codec => Transfer(kind, codec, file.Length)));
        }
    }

    /// <summary>Begins the file, from the best designs so far if there are any.</summary>
    public void Begin(long? limit, string? note = null, string? backup = null)
    {
        FirstLimit = limit;
        Limit = limit;
        SpentBefore = Spent;
        Note = note ?? Note;
        Stop = null;
        Result = null;
        if (Incumbents.Count > 0)
        {
            Seeds = Incumbents;
        }

        file.Rewrite(CheckpointFile.Start, () => Append(Frame.Header, Frame.Progress, Frame.Incumbents), backup);
    }

    /// <summary>Drops the designs that a NaN had ruled out, since the model no longer gives it.</summary>
    public void ForgetUndefined()
    {
        Fingerprint.ForgetUndefined();
        foreach (var candidates in (List<SavedCandidate>[])[Incumbents, Seeds, EarlierIncumbents])
        {
            candidates.RemoveAll(candidate => candidate.Worst.Contains(double.PositiveInfinity));
        }
    }

    /// <summary>Goes back to where the old limit first made a difference. What was spent after that still counts.</summary>
    public void ChangeLimit(long? limit)
    {
        var (offset, spentAtStop) = Stop ?? (file.Length, Spent);
        Limit = limit;
        EarlierIncumbents = Incumbents;
        Stop = null;
        Result = null;
        file.Rewrite(offset, () =>
        {
            Append(Frame.Progress, Frame.Undefined, Frame.Incumbents, Frame.EarlierIncumbents);
            file.Append(Frame.Limit, BinaryCodec.Write(codec => TransferLimit(codec, limit, abandoned: Spent - spentAtStop)));
        });
    }

    // The first frame, and no other, is the header.
    private void LoadFrame(ref long offset)
    {
        long start = offset;
        var kind = file.Read(ref offset, out byte[] payload);
        if ((kind == Frame.Header) != (start == CheckpointFile.Start))
        {
            throw new InvalidDataException(OutOfOrder);
        }

        if (kind is not (Frame.Values or Frame.Snapshot))
        {
            BinaryCodec.Read(payload, codec => Transfer(kind, codec, start));
        }
    }

    private void Transfer(Frame kind, BinaryCodec codec, long offset)
    {
        switch (kind)
        {
            case Frame.Header:
                Identity = codec.TransferList(Identity, fact => (codec.Transfer(fact.Name)!, codec.Transfer(fact.Value)!));
                FirstLimit = codec.Transfer(FirstLimit);
                SpentBefore = codec.Transfer(SpentBefore);
                Seeds = SavedCandidate.Transfer(codec, Seeds);
                Note = codec.Transfer(Note);
                break;
            case Frame.Progress:
                Elapsed = codec.Transfer(Elapsed);
                Spent = codec.Transfer(Spent);
                Limit = codec.Transfer(Limit);
                Failures.Transfer(codec);
                Fingerprint.Transfer(codec);
                break;
            case Frame.Undefined:
                Fingerprint.TransferUndefined(codec);
                break;
            case Frame.Incumbents:
                Incumbents = SavedCandidate.Transfer(codec, Incumbents);
                break;
            case Frame.EarlierIncumbents:
                EarlierIncumbents = SavedCandidate.Transfer(codec, EarlierIncumbents);
                break;
            case Frame.Stop:
                Stop = (offset, codec.Transfer(Spent));
                break;
            case Frame.Limit:
                TransferLimit(codec);
                break;
            case Frame.Result:
                HasFormat1Result = true;
                Result = ResultFrames.TransferResult(codec, info, Result);
                break;
            case Frame.Termination:
                HasFormat1Result = false;
                Result = ResultFrames.TransferTermination(codec, Result ?? throw new InvalidDataException(OutOfOrder));
                break;
            default:
                throw new InvalidDataException("It has a record of an unknown kind.");
        }
    }
}
