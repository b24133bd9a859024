using MinMaxDsl.Checkpoints;
using MinMaxDsl.Evaluation;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Driving;

/// <summary>The one loop that runs every algorithm: it handles progress, limits and checkpoints, and has the result checked.</summary>
internal static class Driver
{
    /// <param name="call">The name by which a checkpoint knows this kind of search.</param>
    /// <param name="model">The problem.</param>
    /// <param name="options">The options.</param>
    /// <param name="create">Makes the algorithm.</param>
    /// <param name="fallbackDesign">The design to report if the search is stopped before it has one.</param>
    public static SearchResult Run(string call, Model model, SolveOptions options, Func<Evaluator, SolveOptions, IStepper> create, double[] fallbackDesign)
    {
        Validate(model, options);
        return Checkpoint.Run(call, model, options, journal => Run(model, Seeded(options, journal), create, fallbackDesign, journal));
    }

    public static void Validate(Model model, SearchOptions options)
    {
        options.Validate();
        int reserved = FinalCheck.Cost(model);
        if (options.MaxEvaluations < reserved)
        {
            throw new ArgumentOutOfRangeException(nameof(options), Invariant($"MaxEvaluations is {options.MaxEvaluations}, but {model.Info.Name} needs {reserved} just to report on one design."));
        }
    }

    public static Evaluator Prepare(Model model, SearchOptions options, Budget budget)
    {
        model.Remote?.Prepare();
        var failures = options.TreatExceptionsAsNaN ? budget.Journal?.Saved.Failures ?? new() : null;
        return new(model, budget, options.Threads ?? (model.Info.IsThreadSafe ? Environment.ProcessorCount : 1))
        {
            Gradients = options.UseDerivatives && model.Problem is IDifferentiableProblem differentiable ? new(differentiable, model.Info, budget, failures) : null,
            Failures = failures,
            IsWatched = options.Progress is not null || Instruments.AreWatched,
        };
    }

    /// <summary>Runs part of a search. If it is stopped, its best design stands, and the budget knows why.</summary>
    public static void Attempt(Budget budget, Action search)
    {
        try
        {
            search();
        }
        catch (SearchStoppedException)
        {
            if (budget.WasInterrupted)
            {
                budget.Journal?.Close();
            }
        }
    }

    /// <summary>Gives a design the worst cases that an earlier run with the same checkpoint found for it.</summary>
    public static Candidate Recall(Evaluator evaluator, Candidate candidate)
    {
        foreach (var finding in evaluator.Budget.Journal?.Saved is { } saved ? saved.Seeds.Concat(saved.Earlier) : [])
        {
            finding.Inform(evaluator.Model, candidate);
        }

        return candidate;
    }

    private static SolveOptions Seeded(SolveOptions options, Journal? journal) => journal?.Saved.Seeds is [var seed, ..]
        ? options with { StartingDesign = seed.Design, KnownScenarios = [.. options.KnownScenarios ?? [], .. seed.Scenarios.DistinctBy(RunIdentity.Text)] }
        : options;

    private static SearchResult Run(Model model, SolveOptions options, Func<Evaluator, SolveOptions, IStepper> create, double[] fallbackDesign, Journal? journal)
    {
        int reserved = FinalCheck.Cost(model);
        var budget = new Budget(options, _ => reserved, journal: journal);
        var evaluator = Prepare(model, options, budget);
        IStepper? stepper = null;
        SolveStatus? status = null;
        var reporter = new Reporter(evaluator, options, () => (stepper?.Best, 1));
        journal?.Leaders = () => stepper is null ? [] : [stepper.Best];
        Attempt(budget, () =>
        {
            for (stepper = create(evaluator, options); status is null;)
            {
                journal?.BetweenSteps(model, stepper.State is { } state ? snapshot => Sync(snapshot, reporter, state) : null);
                status = stepper.Step();
                reporter.AfterStep();
            }
        });

        List<string> notes = [];
        if (status is null)
        {
            budget.Release();
            Attempt(budget, () => stepper?.Conclude());
            status = budget.IsCancelled ? SolveStatus.Cancelled : SolveStatus.BudgetExhausted;
            notes.Add(stepper?.IsChecked == true
                ? $"The search {budget.Cause} before it was complete, so worse scenarios may exist."
                : $"The search {budget.Cause} before it was complete, and this design is unchecked, so worse scenarios may exist.");
            if (stepper is null && model.Assumptions.Length > 0)
            {
                notes.Add("No scenario had yet been checked against the assumptions, so the one shown may break them.");
            }
        }

        var assessment = FinalCheck.Assess(evaluator, Recall(evaluator, stepper?.Best ?? new(model, fallbackDesign, model.Scenarios.Held)));
        status = status == SolveStatus.Converged ? FinalCheck.Verdict(assessment) : status;
        return reporter.Finish([assessment], status.Value, [.. notes, .. stepper?.Notes ?? []], stepper?.IsChecked == true);
    }

    private static void Sync(Snapshot snapshot, Reporter reporter, IRestorable algorithm)
    {
        reporter.Sync(snapshot);
        algorithm.Sync(snapshot);
    }
}
