using System.Diagnostics;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Results;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>Tells the progress callback, the metrics and the history where a search stands.</summary>
internal sealed class ProgressReporter
{
    private readonly Evaluator evaluator;
    private readonly Action<SolveProgress>? callback;
    private readonly Func<(Candidate? Best, int Points)> standing;
    private readonly HistoryLog history = new();
    private long reported = Stopwatch.GetTimestamp(), counted;

    public ProgressReporter(Evaluator evaluator, SearchOptions options, Func<(Candidate? Best, int Points)> standing)
    {
        (this.evaluator, callback, this.standing, counted) = (evaluator, options.Progress, standing, evaluator.Budget.Journal?.Saved.Spent ?? 0);
        evaluator.Heartbeat = DuringStep;
    }

    private Budget Budget => evaluator.Budget;

    private KeyValuePair<string, object?> Tag => new("problem", evaluator.Model.Info.Name);

    public void AfterStep()
    {
        if (callback is not null || Instruments.AreWatched || history.IsDue(Budget.Spent))
        {
            var progress = Measure();
            history.Offer(progress);
            Report(progress);
        }
    }

    /// <summary>Adds the notes that every kind of search has, and reports the checked figures.</summary>
    public SearchResult Finish(IReadOnlyList<Assessment> points, SolveStatus status, IEnumerable<string> notes, Termination termination)
    {
        var elapsed = Budget.Elapsed;
        var entries = history.EndingIn(points[0], points.Count, Budget.Spent, elapsed);
        Publish(entries[^1]);
        Instruments.Searches.Add(1, Tag, new("status", Instruments.Searches.Enabled ? status.ToString() : null));
        var model = evaluator.Model;
        string?[] faults = [model.CodeMismatch, (Budget.Journal?.Saved.Failures ?? evaluator.Failures)?.Note, evaluator.Undefined.Note];
        string[] allNotes = [.. notes, .. faults.OfType<string>(), .. model.Info.Notes];
        var result = new SearchResult(points, status, Budget.Spent, elapsed, allNotes, entries, termination);
        return result.With(termination with { CodeMismatch = model.CodeMismatch });
    }

    public void Transfer(StateCodec state)
    {
        history.Transfer(state);
        Budget.Transfer(state);
        evaluator.Undefined.Transfer(state);
    }

    private void DuringStep()
    {
        if ((callback is not null || Instruments.AreWatched) && Stopwatch.GetTimestamp() - reported >= Stopwatch.Frequency / 2)
        {
            Report(Measure());
        }
    }

    // What a replay passes has been reported before.
    private void Report(SolveProgress progress)
    {
        if (Budget.Journal?.IsReplaying != true)
        {
            Publish(progress);
            callback?.Invoke(progress);
            reported = Stopwatch.GetTimestamp();
        }
    }

    private void Publish(SolveProgress progress)
    {
        Instruments.Evaluations.Add(Math.Max(progress.Evaluations - counted, 0), Tag);
        Instruments.WorstCase.Record(progress.WorstCase, Tag);
        Instruments.Violation.Record(progress.Violation, Tag);
        Instruments.Elapsed.Record(progress.Elapsed.TotalSeconds, Tag);
        counted = Math.Max(counted, progress.Evaluations);
    }

    private SolveProgress Measure()
    {
        var (best, points) = standing();
        var criteria = evaluator.Model.Criteria;
        double violation = 0;
        foreach (var criterion in best is null ? [] : criteria)
        {
            violation = criterion.IsObjective || best!.Worst[criterion.Index] <= best.AcceptedExcess(criterion) ? violation : Math.Max(violation, best.Worst[criterion.Index]);
        }

        double worst = best is null || double.IsNegativeInfinity(best.Worst[0]) ? double.NaN : criteria[0].OutputValue(best.Worst[0]);
        return new() { Evaluations = Budget.Spent, WorstCase = worst, Violation = violation, Points = points, Elapsed = Budget.Elapsed };
    }
}
