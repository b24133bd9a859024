using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>The one loop that runs every algorithm: it handles progress, limits and checkpoints, and has the result checked.</summary>
internal static class SolverRunner
{
    /// <param name="call">The name by which a checkpoint knows this kind of search.</param>
    /// <param name="model">The problem.</param>
    /// <param name="options">The options.</param>
    /// <param name="create">Makes the algorithm.</param>
    /// <param name="fallbackDesign">The design to report if the search is stopped before it has one.</param>
    public static SearchResult Run(string call, Model model, SolveOptions options, Func<Evaluator, SolveOptions, IStepper> create, double[] fallbackDesign)
    {
        Validate(model, options);
        foreach (var scenario in options.KnownScenarios ?? [])
        {
            PointCheck.Scenario(model.Info, [.. scenario ?? []], nameof(options.KnownScenarios));
        }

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
            AssumesThreadSafety = options.Threads is null,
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
        foreach (var finding in evaluator.Budget.Journal?.Saved is { } saved ? saved.Seeds.Concat(saved.EarlierIncumbents) : [])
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
        var codeCheck = new GeneratedCodeCheck(evaluator, options);
        IStepper? stepper = null;
        var reporter = new ProgressReporter(evaluator, options, () => (stepper?.Best, 1));
        journal?.Incumbents = () => stepper is null ? [] : [stepper.Best];

        var (assessment, termination, notes) = Search(options, isRestart: false);
        if (FindsMismatch(budget, codeCheck, [assessment]))
        {
            // A snapshot could not tell the second search from the first, so the journal alone records it.
            budget.Reserve(Budget.SearchShare);
            (assessment, termination, notes) = Search(options with { StartingDesign = assessment.DesignVector }, isRestart: true);
        }

        return reporter.Finish([assessment], FinalCheck.StatusOf(termination.Reason, assessment), notes, termination);

        (Assessment, Termination, List<string>) Search(SolveOptions settings, bool isRestart)
        {
            StopReason? reason = null;
            model.Designs = model.AllDesigns;
            Attempt(budget, () =>
            {
                codeCheck.AtStart();
                for (stepper = create(evaluator, settings); reason is null;)
                {
                    var state = isRestart ? null : stepper.State;
                    journal?.BetweenSteps(model, state is null ? null : snapshot => Transfer(snapshot, reporter, state));
                    reason = stepper.Step();
                    reporter.AfterStep();
                }
            });

            if (reason is null)
            {
                budget.Release();
                Attempt(budget, () => stepper?.Conclude());
            }

            var best = Recall(evaluator, stepper?.Best ?? new(model, fallbackDesign, model.Scenarios.FixedValues));
            var ending = new Termination(reason ?? budget.StopReason, stepper?.IsChecked == true, best.IsEnumerated);
            List<string> stopNotes = reason is null ? StopNotes(evaluator, ending.IsChecked, hasStarted: stepper is not null) : [];
            return (FinalCheck.Assess(evaluator, best), ending, [.. stopNotes, .. stepper?.Notes ?? []]);
        }
    }

    /// <summary>Compares the generated code with the methods at the worst cases of a result, and returns whether that finds a mismatch.</summary>
    public static bool FindsMismatch(Budget budget, GeneratedCodeCheck codeCheck, IEnumerable<Assessment> points)
    {
        bool isFound = false;
        Attempt(budget, () => isFound = codeCheck.AtWorstCases(points));
        return isFound;
    }

    private static List<string> StopNotes(Evaluator evaluator, bool isChecked, bool hasStarted)
    {
        string stop = $"The search {evaluator.Budget.Cause} before it was complete";
        List<string> notes = [isChecked ? $"{stop}, so worse scenarios may exist." : $"{stop}, and this design is unchecked, so worse scenarios may exist."];
        if (!hasStarted && evaluator.Model.Assumptions.Length > 0)
        {
            notes.Add("No scenario had yet been checked against the assumptions, so the one shown may break them.");
        }

        return notes;
    }

    private static void Transfer(StateCodec snapshot, ProgressReporter reporter, ISolverState algorithm)
    {
        reporter.Transfer(snapshot);
        algorithm.Transfer(snapshot);
    }
}
