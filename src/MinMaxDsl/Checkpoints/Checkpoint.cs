using MinMaxDsl.Driving;
using MinMaxDsl.Evaluation;
using static System.FormattableString;

namespace MinMaxDsl.Checkpoints;

/// <summary>Decides what a checkpoint means for a run: its result, a point to go on from, or a refusal.</summary>
internal static class Checkpoint
{
    private const string RestartNote = "The checkpoint could not be followed step by step, since another version, processor or solver code wrote it. "
        + "The search went on from its best designs and worst scenarios, and the old file is kept with the ending .previous.";

    /// <param name="call">The method that was called, with any argument that is not in the options.</param>
    /// <param name="model">The problem.</param>
    /// <param name="options">The options.</param>
    /// <param name="search">Runs the search, through a journal if there is a checkpoint.</param>
    public static SearchResult Run(string call, Model model, SearchOptions options, Func<Journal?, SearchResult> search)
    {
        if (options.Checkpoint is null)
        {
            return search(null);
        }

        using var file = new CheckpointFile(options.Checkpoint);
        var (saved, identity, limit) = (new SavedRun(model.Info, file), RunIdentity.Of(call, model.Info, options), options.MaxEvaluations);
        if (!file.Exists)
        {
            saved.Identity = identity;
            saved.Begin(limit);
            return Follow(file, saved, search);
        }

        saved.Load(() => Refuse(file, "belongs to another run", RunIdentity.Difference(saved.Identity, identity)));
        try
        {
            var evaluator = new Evaluator(model, new(new SolveOptions(), _ => 0), 1) { Failures = options.TreatExceptionsAsNaN ? new() : null };
            Refuse(file, "belongs to a problem whose code or data has changed", saved.Probes.Difference(evaluator));
        }
        catch (EvaluationException failure) when (failure.InnerException is OperationCanceledException && options.CancellationToken.IsCancellationRequested)
        {
            // The model will not answer any more, so the file can be neither trusted nor added to.
            return search(null);
        }

        bool hasGrown = (limit ?? long.MaxValue) > (saved.Limit ?? long.MaxValue);
        if (saved.Result is { } result && result.Evaluations <= (limit ?? long.MaxValue) && !(hasGrown && result.Status == SolveStatus.BudgetExhausted))
        {
            return result;
        }

        if (limit != saved.Limit)
        {
            long least = saved.Spent + (FinalCheck.Cost(model) * (long)Math.Max(saved.Findings.Count, 1));
            if (limit < least)
            {
                throw new CheckpointException(file.FullPath, Invariant($"has already spent {saved.Spent:N0} evaluations, so going on takes a MaxEvaluations of at least {least:N0}, not {limit:N0}."));
            }

            // Without a stop, it was the solver that gave up, and there is no step to go back to.
            if (saved.Result is not null && saved.Stop is null)
            {
                saved.Begin(limit);
            }
            else
            {
                saved.ChangeLimit(limit);
            }
        }

        try
        {
            return Follow(file, saved, search);
        }
        catch (DivergedException)
        {
            saved.Identity = identity;
            saved.Begin(limit, RestartNote, backup: file.FullPath + ".previous");
            return Follow(file, saved, search);
        }
    }

    private static SearchResult Follow(CheckpointFile file, SavedRun saved, Func<Journal?, SearchResult> search)
    {
        var journal = new Journal(file, saved);
        try
        {
            var result = search(journal);
            result = saved.Note is null ? result : result with { Notes = [.. result.Notes, saved.Note] };
            journal.Finish(result);
            return result;
        }
        catch (Exception failure) when (failure is not (CheckpointException or DivergedException))
        {
            journal.Close();
            throw;
        }
    }

    private static void Refuse(CheckpointFile file, string fault, string? difference)
    {
        if (difference is not null)
        {
            throw new CheckpointException(file.FullPath, $"{fault}: {difference}. Undo the change, choose another path, or delete the file to start afresh.");
        }
    }
}
