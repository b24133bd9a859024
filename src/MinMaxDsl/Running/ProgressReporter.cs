using System.Diagnostics;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Results;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>Tells the progress callback, the metrics and the history where a search stands.</summary>
internal sealed class ProgressReporter
{
    private static readonly TimeSpan IntervalWithinStep = TimeSpan.FromSeconds(0.5);

    private readonly Evaluator evaluator;
    private readonly Action<SolveProgress>? callback;
    private readonly Journal? journal;
    private readonly Func<(Candidate? Best, int Points)> standing;
    private readonly HistoryLog history = new();
    private long lastReport = Stopwatch.GetTimestamp();
    private long publishedEvaluations;

    public ProgressReporter(Evaluator evaluator, SearchOptions options, Journal? journal, Func<(Candidate? Best, int Points)> standing)
    {
        this.evaluator = evaluator;
        this.journal = journal;
        this.standing = standing;
        callback = options.Progress;
        publishedEvaluations = journal?.Saved.Spent ?? 0;
        evaluator.Heartbeat = DuringStep;
    }

    private Budget Budget => evaluator.Budget;

    private bool IsWatched => callback is not null || Instruments.AreWatched;

    private KeyValuePair<string, object?> Tag => new("problem", evaluator.Model.Info.Name);

    public void AfterStep()
    {
        if (IsWatched || history.IsDue(Budget.Spent))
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
        if (Instruments.Searches.Enabled)
        {
            Instruments.Searches.Add(1, Tag, new("status", status.ToString()));
        }

        var model = evaluator.Model;
        var failures = journal?.Saved.Failures ?? evaluator.Failures;
        string?[] faults = [model.CodeMismatch, failures?.Note, evaluator.Undefined.Note];
        string[] allNotes = [.. notes, .. faults.OfType<string>(), .. model.Info.Notes];
        var result = new SearchResult(points, status, Budget.Spent, elapsed, allNotes, entries, termination);
        return result.With(termination with { CodeMismatch = model.CodeMismatch });
    }

    public void Transfer(StateCodec codec)
    {
        history.Transfer(codec);
        Budget.Transfer(codec);
        evaluator.Undefined.Transfer(codec);
    }

    private void DuringStep()
    {
        if (IsWatched && Stopwatch.GetElapsedTime(lastReport) >= IntervalWithinStep)
        {
            Report(Measure());
        }
    }

    private void Report(SolveProgress progress)
    {
        // What a replay passes has been reported before.
        if (journal?.IsReplaying == true)
        {
            return;
        }

        Publish(progress);
        callback?.Invoke(progress);
        lastReport = Stopwatch.GetTimestamp();
    }

    private void Publish(SolveProgress progress)
    {
        Instruments.Evaluations.Add(Math.Max(progress.Evaluations - publishedEvaluations, 0), Tag);
        Instruments.WorstCase.Record(progress.WorstCase, Tag);
        Instruments.Violation.Record(progress.Violation, Tag);
        Instruments.Elapsed.Record(progress.Elapsed.TotalSeconds, Tag);
        publishedEvaluations = Math.Max(publishedEvaluations, progress.Evaluations);
    }

    private SolveProgress Measure()
    {
        var (best, points) = standing();
        var progress = new SolveProgress { Evaluations = Budget.Spent, WorstCase = double.NaN, Points = points, Elapsed = Budget.Elapsed };
        return best is null ? progress : progress with { WorstCase = ObjectiveOf(best), Violation = ViolationOf(best) };
    }

    private double ObjectiveOf(Candidate best)
        => double.IsNegativeInfinity(best.Worst[0]) ? double.NaN : evaluator.Model.Criteria[0].OutputValue(best.Worst[0]);

    private double ViolationOf(Candidate best)
    {
        double violation = 0;
        foreach (var criterion in evaluator.Model.Criteria)
        {
            if (!criterion.IsObjective && best.Worst[criterion.Index] > best.AcceptedExcess(criterion))
            {
                violation = Math.Max(violation, best.Worst[criterion.Index]);
            }
        }

        return violation;
    }
}
