using MinMaxDsl.Driving;
using MinMaxDsl.Evaluation;

namespace MinMaxDsl.Checkpoints;

/// <summary>What a checkpoint holds besides values and snapshots. Every later version must be able to read these frames.</summary>
internal sealed class SavedRun(ProblemInfo info, CheckpointFile file)
{
    public List<(string Name, string Value)> Identity { get; set; } = [];

    /// <summary>MaxEvaluations when the file was begun, and now.</summary>
    public long? FirstLimit { get; private set; }

    /// <inheritdoc cref="FirstLimit"/>
    public long? Limit { get; private set; }

    /// <summary>If the file was begun from another's findings, those findings and what they cost.</summary>
    public List<Finding> Seeds { get; private set; } = [];

    /// <inheritdoc cref="Seeds"/>
    public long SpentBefore { get; private set; }

    /// <summary>A sentence for the result about how the file was begun.</summary>
    public string? Note { get; private set; }

    public long Spent { get; set; }

    public TimeSpan Elapsed { get; set; }

    public FailureLog Failures { get; } = new();

    public Probes Probes { get; } = new();

    /// <summary>Whether the result was stored by a version whose tolerances for constraints grew with the bounds.</summary>
    public bool HasFormat1Result { get; private set; }

    public List<Finding> Findings { get; set; } = [];

    public List<Finding> Earlier { get; private set; } = [];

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
                    Codec.Read(payload, codec => Sync(kind, codec, start));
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
            file.Append(kind, Codec.Write(codec => Sync(kind, codec, file.Length)));
        }
    }

    /// <summary>Begins the file, from the findings so far if there are any.</summary>
    public void Begin(long? limit, string? note = null, string? backup = null)
    {
        (FirstLimit, Limit, SpentBefore, Note, Stop, Result) = (limit, limit, Spent, note ?? Note, null, null);
        Seeds = Findings.Count > 0 ? Findings : Seeds;
        file.Rewrite(CheckpointFile.Start, () => Append(Frame.Header, Frame.Standing, Frame.Findings), backup);
    }

    /// <summary>Drops the designs that a NaN had ruled out, since the model no longer gives it.</summary>
    public void ForgetUndefined()
    {
        Probes.ForgetUndefined();
        foreach (var findings in (List<Finding>[])[Findings, Seeds, Earlier])
        {
            findings.RemoveAll(finding => finding.Worst.Contains(double.PositiveInfinity));
        }
    }

    /// <summary>Goes back to where the old limit first made a difference. What was spent after that still counts.</summary>
    public void ChangeLimit(long? limit)
    {
        var (offset, spent) = Stop ?? (file.Length, Spent);
        (Limit, Earlier, Stop, Result) = (limit, Findings, null, null);
        file.Rewrite(offset, () =>
        {
            Append(Frame.Standing, Frame.Undefined, Frame.Findings, Frame.Earlier);
            file.Append(Frame.Limit, Codec.Write(codec => SyncLimit(codec, limit, Spent - spent)));
        });
    }

    public static (long? Limit, long Abandoned) SyncLimit(Codec codec, long? limit = null, long abandoned = 0) => (codec.Of(limit), codec.Of(abandoned));

    private void Sync(Frame kind, Codec codec, long offset)
    {
        switch (kind)
        {
            case Frame.Header:
                Identity = codec.List(Identity, fact => (codec.Of(fact.Name)!, codec.Of(fact.Value)!));
                (FirstLimit, SpentBefore, Seeds, Note) = (codec.Of(FirstLimit), codec.Of(SpentBefore), Finding.Sync(codec, Seeds), codec.Of(Note));
                break;
            case Frame.Standing:
                (Elapsed, Spent, Limit) = (codec.Of(Elapsed), codec.Of(Spent), codec.Of(Limit));
                Failures.Sync(codec);
                Probes.Sync(codec);
                break;
            case Frame.Undefined:
                Probes.SyncUndefined(codec);
                break;
            case Frame.Findings:
                Findings = Finding.Sync(codec, Findings);
                break;
            case Frame.Earlier:
                Earlier = Finding.Sync(codec, Earlier);
                break;
            case Frame.Stop:
                Stop = (offset, codec.Of(Spent));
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

    private SearchResult SyncResult(Codec codec, SearchResult result)
    {
        Assessment SyncPoint(Assessment? point)
        {
            int output = 0;
            return new(info, codec.Of(point?.DesignVector), [.. codec.List(point?.Objectives.Concat(point.Constraints), entry => new WorstCase(
                info, info.Outputs[output++], codec.Of(entry?.Value ?? 0), codec.Of(entry?.ScenarioVector), codec.Of(entry?.Margin ?? 0), codec.Of(entry?.Tolerance ?? 0)))]);
        }

        var stored = new SearchResult(
            codec.List(result.Points, SyncPoint), (SolveStatus)codec.Of((int)result.Status), codec.Of(result.Evaluations), codec.Of(result.Elapsed),
            codec.List(result.Notes, note => codec.Of(note)!), codec.List(result.History, codec.Of), default);
        bool isChecked = codec.Of(result.Termination.IsChecked);
        return codec.IsReading ? stored.With(new(ReasonInFormat1(stored), isChecked)) : result;
    }

    private void SyncTermination(Codec codec, SearchResult result)
    {
        var ending = result.Termination;
        Result = result.With(new((StopReason)codec.Of((int)ending.Reason), ending.IsChecked, codec.Of(ending.IsWorstCaseProven))
        {
            CodeMismatch = codec.Of(ending.CodeMismatch),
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
