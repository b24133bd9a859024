using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Results;

namespace MinMaxDsl.Running;

/// <summary>What a checkpoint holds besides values and snapshots. Every later version must be able to read these frames.</summary>
internal sealed class SavedRun(ProblemInfo info, CheckpointFile file)
{
    public List<(string Name, string Value)> Identity { get; set; } = [];

    /// <summary>MaxEvaluations when the file was begun, and now.</summary>
    public long? FirstLimit { get; private set; }

    /// <inheritdoc cref="FirstLimit"/>
    public long? Limit { get; private set; }

    /// <summary>If the file was begun from another's findings, those findings and what they cost.</summary>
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

    /// <summary>Reads and checks every frame.</summary>
    /// <param name="checkIdentity">Called before anything that depends on the problem is read.</param>
    public void Load(Action checkIdentity)
    {
        try
        {
            for (long offset = CheckpointFile.Start, start = offset; offset < file.Length || start == CheckpointFile.Start; start = offset)
            {
                var kind = file.Read(ref offset, out byte[] payload);
                if ((kind == Frame.Header) != (start == CheckpointFile.Start))
                {
                    throw new InvalidDataException("Its records are out of order.");
                }

                if (kind is not (Frame.Values or Frame.Snapshot))
                {
                    BinaryCodec.Read(payload, codec => Transfer(kind, codec, start));
                }

                if (kind == Frame.Header)
                {
                    checkIdentity();
                }
            }
        }
        catch (InvalidDataException cause)
        {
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

    /// <summary>Begins the file, from the findings so far if there are any.</summary>
    public void Begin(long? limit, string? note = null, string? backup = null)
    {
        (FirstLimit, Limit, SpentBefore, Note, Stop, Result) = (limit, limit, Spent, note ?? Note, null, null);
        Seeds = Incumbents.Count > 0 ? Incumbents : Seeds;
        file.Rewrite(CheckpointFile.Start, () => Append(Frame.Header, Frame.Progress, Frame.Incumbents), backup);
    }

    /// <summary>Drops the designs that a NaN had ruled out, since the model no longer gives it.</summary>
    public void ForgetUndefined()
    {
        Fingerprint.ForgetUndefined();
        foreach (var findings in (List<SavedCandidate>[])[Incumbents, Seeds, EarlierIncumbents])
        {
            findings.RemoveAll(finding => finding.Worst.Contains(double.PositiveInfinity));
        }
    }

    /// <summary>Goes back to where the old limit first made a difference. What was spent after that still counts.</summary>
    public void ChangeLimit(long? limit)
    {
        var (offset, spent) = Stop ?? (file.Length, Spent);
        (Limit, EarlierIncumbents, Stop, Result) = (limit, Incumbents, null, null);
        file.Rewrite(offset, () =>
        {
            Append(Frame.Progress, Frame.Undefined, Frame.Incumbents, Frame.EarlierIncumbents);
            file.Append(Frame.Limit, BinaryCodec.Write(codec => SyncLimit(codec, limit, Spent - spent)));
        });
    }

    public static (long? Limit, long Abandoned) SyncLimit(BinaryCodec codec, long? limit = null, long abandoned = 0) => (codec.Transfer(limit), codec.Transfer(abandoned));

    private void Transfer(Frame kind, BinaryCodec codec, long offset)
    {
        switch (kind)
        {
            case Frame.Header:
                Identity = codec.TransferList(Identity, fact => (codec.Transfer(fact.Name)!, codec.Transfer(fact.Value)!));
                (FirstLimit, SpentBefore, Seeds, Note) = (codec.Transfer(FirstLimit), codec.Transfer(SpentBefore), SavedCandidate.Transfer(codec, Seeds), codec.Transfer(Note));
                break;
            case Frame.Progress:
                (Elapsed, Spent, Limit) = (codec.Transfer(Elapsed), codec.Transfer(Spent), codec.Transfer(Limit));
                Failures.Transfer(codec);
                Fingerprint.Transfer(codec);
                break;
            case Frame.Undefined:
                Fingerprint.SyncUndefined(codec);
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
                SyncLimit(codec);
                break;
            case Frame.Result:
                HasFormat1Result = true;
                Result = SyncResult(codec, Result ?? new([], default, 0, default, [], [], default));
                break;
            case Frame.Termination:
                HasFormat1Result = false;
                SyncTermination(codec, Result ?? throw new InvalidDataException("Its records are out of order."));
                break;
            default:
                throw new InvalidDataException("It has a record of an unknown kind.");
        }
    }

    private SearchResult SyncResult(BinaryCodec codec, SearchResult result)
    {
        Assessment SyncPoint(Assessment? point)
        {
            int output = 0;
            return new(info, codec.Transfer(point?.DesignVector), [.. codec.TransferList(point?.Objectives.Concat(point.Constraints), entry => new WorstCase(
                info, info.Outputs[output++], codec.Transfer(entry?.Value ?? 0), codec.Transfer(entry?.ScenarioVector), codec.Transfer(entry?.Margin ?? 0), codec.Transfer(entry?.Tolerance ?? 0)))]);
        }

        var stored = new SearchResult(
            codec.TransferList(result.Points, SyncPoint), (SolveStatus)codec.Transfer((int)result.Status), codec.Transfer(result.Evaluations), codec.Transfer(result.Elapsed),
            codec.TransferList(result.Notes, note => codec.Transfer(note)!), codec.TransferList(result.History, codec.Transfer), default);
        bool isChecked = codec.Transfer(result.Termination.IsChecked);
        return codec.IsReading ? stored.With(new(ReasonInFormat1(stored), isChecked)) : result;
    }

    private void SyncTermination(BinaryCodec codec, SearchResult result)
    {
        var ending = result.Termination;
        Result = result.With(new((StopReason)codec.Transfer((int)ending.Reason), ending.IsChecked, codec.Transfer(ending.IsWorstCaseProven))
        {
            CodeMismatch = codec.Transfer(ending.CodeMismatch),
        });
    }

    // Format 1 told the reasons apart only in its notes. It never stored the result of a run that a clock or a token had stopped.
    private static StopReason ReasonInFormat1(SearchResult result)
    {
        bool Says(string words) => result.Notes.Any(note => note.Contains(words, StringComparison.Ordinal));
        return result.Status switch
        {
            not SolveStatus.BudgetExhausted => StopReason.Completed,
            _ when Says("reached MaxEvaluations") => StopReason.MaxEvaluations,
            _ when Says("a further search found") || Says("Each search for worse scenarios") => StopReason.WorstCaseRefuted,
            _ => StopReason.IterationLimit,
        };
    }
}
