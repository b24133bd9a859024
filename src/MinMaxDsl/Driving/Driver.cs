using MinMaxDsl.Evaluation;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Driving;

/// <summary>The one loop that runs every algorithm: it reports progress, handles the limits, and has the result checked.</summary>
internal static class Driver
{
    public static Solution Run(Model model, SearchOptions options, Func<Evaluator, IStepper> create, double[] fallbackDesign)
    {
        var evaluator = Prepare(model, options, 1);
        var budget = evaluator.Budget;
        IStepper? stepper = null;
        SolveStatus? status = null;
        var history = new HistoryLog();
        Attempt(() =>
        {
            for (stepper = create(evaluator); status is null;)
            {
                status = stepper.Step();
                if (options.Progress is not null || history.IsDue(budget.Spent))
                {
                    var progress = Progress(model, stepper.Best, budget);
                    history.Offer(progress);
                    options.Progress?.Invoke(progress);
                }
            }
        });

        List<string> notes = [];
        if (status is null)
        {
            budget.Release();
            Attempt(() => stepper?.Conclude());
            status = budget.IsCancelled ? SolveStatus.Cancelled : SolveStatus.BudgetExhausted;
            string cause = budget.IsCancelled ? "was cancelled" : budget.RanOutOfTime ? "reached its TimeLimit" : "reached MaxEvaluations";
            notes.Add($"The search {cause} before it was complete, so worse scenarios may exist.");
            if (stepper is null && model.Assumptions.Length > 0)
            {
                notes.Add("No scenario had yet been checked against the assumptions, so the one shown may break them.");
            }
        }

        var assessment = FinalCheck.Assess(evaluator, stepper?.Best ?? new(model, fallbackDesign, model.Scenarios.Held));
        if (status == SolveStatus.Converged)
        {
            status = FinalCheck.Verdict(assessment);
        }

        notes.AddRange(stepper?.Notes ?? []);
        notes.AddRange(evaluator.Undefined.Note is { } undefined ? [undefined] : []);
        notes.AddRange(model.Info.Notes);
        var elapsed = budget.Elapsed;
        return new(assessment, status.Value, budget.Spent, elapsed, notes, history.EndingIn(assessment, 1, budget.Spent, elapsed));
    }

    /// <summary>Checks the options, and keeps enough evaluations back to report on some designs.</summary>
    public static Evaluator Prepare(Model model, SearchOptions options, int designs, double searchShare = 0.85)
    {
        options.Validate();
        int reserved = FinalCheck.Cost(model);
        if (options.MaxEvaluations < reserved)
        {
            throw new ArgumentOutOfRangeException(nameof(options), Invariant($"MaxEvaluations is {options.MaxEvaluations}, but {model.Info.Name} needs {reserved} just to report on one design."));
        }

        var budget = new Budget(options, designs * reserved, searchShare);
        return new(model, budget, options.Threads ?? (model.Info.IsThreadSafe ? Environment.ProcessorCount : 1))
        {
            Gradients = options.UseDerivatives && model.Problem is IDifferentiableProblem differentiable ? new(differentiable, model.Info, budget) : null,
        };
    }

    public static void Attempt(Action search)
    {
        try
        {
            search();
        }
        catch (SearchStoppedException)
        {
            // The stepper's best design stands, and the budget knows why it stopped.
        }
    }

    private static SolveProgress Progress(Model model, Candidate best, Budget budget)
    {
        double violation = 0;
        foreach (var criterion in model.Criteria)
        {
            violation = criterion.IsObjective || best.Worst[criterion.Index] <= best.Allowance(criterion) ? violation : Math.Max(violation, best.Worst[criterion.Index]);
        }

        return new() { Evaluations = budget.Spent, WorstCase = model.Criteria[0].OutputValue(best.Worst[0]), Violation = violation, Elapsed = budget.Elapsed };
    }
}
