using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>Decides what a checkpoint means for a run: its result, a point to go on from, a fresh start, or a refusal.</summary>
internal sealed class Checkpoint
{
    private const string BackupEnding = ".previous";
    private const int MaxNamedMembers = 3;

    private readonly Model model;
    private readonly SearchOptions options;
    private readonly CheckpointFile file;
    private readonly Func<Journal?, SearchResult> search;
    private readonly List<(string Name, string Value)> identity, solverFields;
    private readonly DataIdentity data;
    private SavedRun saved;

    private Checkpoint(string call, Model model, SearchOptions options, CheckpointFile file, Func<Journal?, SearchResult> search)
    {
        this.model = model;
        this.options = options;
        this.file = file;
        this.search = search;
        identity = RunIdentity.Of(call, model.Info, options);
        solverFields = new SolverSettings(RunIdentity.SolverOf(call, options)).Fields;
        data = new(model.Problem);
        saved = new(model.Info, file);
    }

    private long? Limit => options.MaxEvaluations;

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
        var checkpoint = new Checkpoint(call, model, options, file, search);
        return file.Exists ? checkpoint.Open() : checkpoint.Begin(note: null);
    }

    private static SearchResult WithNote(SearchResult result, string note) => result with { Notes = [.. result.Notes, note] };

    private SearchResult Open()
    {
        saved.Load(() => Refuse("belongs to another run", RunIdentity.Difference(saved.Identity, identity)));
        string? staleness;
        try
        {
            staleness = CompareWithModel();
        }
        catch (EvaluationException failure)
            when (failure.InnerException is OperationCanceledException && options.CancellationToken.IsCancellationRequested)
        {
            // The model will not answer any more, so the file can be neither trusted nor added to.
            return search(null);
        }

        if (staleness is not null)
        {
            return Restart($"The checkpoint could not be followed, since {staleness}.");
        }

        bool hasGrown = (Limit ?? long.MaxValue) > (saved.Limit ?? long.MaxValue);
        if (saved.Result is { } result && result.Evaluations <= (Limit ?? long.MaxValue) && !(hasGrown && result.Status == SolveStatus.BudgetExhausted))
        {
            return WithNote(result, "This result was read from the checkpoint file, not searched for again." + Caveat());
        }

        return Resume();
    }

    // Refuses a file of another model, and otherwise returns what is out of date in it, if anything.
    private string? CompareWithModel()
    {
        var evaluator = new Evaluator(model, new(new SolveOptions(), _ => 0), 1) { Failures = options.TreatExceptionsAsNaN ? new() : null };
        Refuse("belongs to a problem whose code or data has changed", saved.Fingerprint.Difference(evaluator) ?? data.Difference(saved.Identity));
        return StaleCheckpoint.OfSolver(saved, solverFields)
            ?? StaleCheckpoint.OfUndefined(saved, evaluator)
            ?? StaleCheckpoint.OfFeasibility(saved, evaluator, options.Tolerance);
    }

    private SearchResult Resume()
    {
        string note = Invariant($"The search went on from the checkpoint file, after {saved.Spent:N0} evaluations.") + Caveat();
        if (Limit != saved.Limit)
        {
            RequireRoom();

            // Without a stop, it was the solver that gave up, and there is no step to go back to.
            if (saved.Result is not null && saved.Stop is null)
            {
                saved.Begin(Limit);
            }
            else
            {
                saved.ChangeLimit(Limit);
            }
        }

        try
        {
            return WithNote(Follow(), note);
        }
        catch (ReplayDivergedException)
        {
            model.CodeMismatch = null;
            return WithNote(Restart("The checkpoint could not be followed step by step, since another version, processor or solver code wrote it."), note);
        }
    }

    // A finished run is repeated whole. An unfinished one keeps its best designs, and what they cost.
    private SearchResult Restart(string cause)
    {
        saved.ForgetUndefined();
        bool keepsFindings = saved.Result is null && saved.Incumbents.Count + saved.Seeds.Count > 0;
        if (keepsFindings && Limit != saved.Limit)
        {
            RequireRoom();
        }

        saved = keepsFindings ? saved : new(model.Info, file);
        string start = keepsFindings ? "went on from its best designs and worst scenarios" : "started afresh";
        return Begin($"{cause} The search {start}, and the old file is kept with the ending {BackupEnding}.");
    }

    private SearchResult Begin(string? note)
    {
        saved.Identity = [.. identity, .. solverFields, .. data.Facts];
        saved.Begin(Limit, note, backup: file.Exists ? file.FullPath + BackupEnding : null);
        return Follow();
    }

    private SearchResult Follow()
    {
        var journal = new Journal(file, saved);
        try
        {
            var result = search(journal);
            result = saved.Note is null ? result : WithNote(result, saved.Note);
            journal.Finish(result);
            return result;
        }
        catch (Exception failure) when (failure is not (CheckpointException or ReplayDivergedException))
        {
            journal.Close();
            throw;
        }
    }

    private void RequireRoom()
    {
        long least = saved.Spent + (FinalCheck.Cost(model) * (long)Math.Max(saved.Incumbents.Count, 1));
        if (Limit < least)
        {
            string need = Invariant($"going on takes a MaxEvaluations of at least {least:N0}, not {Limit:N0}");
            throw new CheckpointException(file.FullPath, Invariant($"has already spent {saved.Spent:N0} evaluations, so {need}."));
        }
    }

    private string Caveat()
    {
        string[] members = data.NotCompared(saved.Identity);
        bool hasVersion = options.ModelVersion is not null && saved.Identity.Contains(RunIdentity.OfVersion(options.ModelVersion));
        if (members.Length == 0 || hasVersion)
        {
            return "";
        }

        string names = string.Join(", ", members.Take(MaxNamedMembers)) + (members.Length > MaxNamedMembers ? " and more" : "");
        return $" A change to the data in {names} could have been missed; if there was one, delete the file, or use ModelVersion.";
    }

    private void Refuse(string fault, string? difference)
    {
        if (difference is not null)
        {
            const string Remedy = "Undo the change, choose another path, or delete the file to start afresh.";
            throw new CheckpointException(file.FullPath, $"{fault}: {difference}. {Remedy}");
        }
    }
}
