using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Results;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>The one loop that runs every search. It handles limits, progress and checkpoints, and has the result checked.</summary>
internal sealed class SolverRunner
{
    private readonly SearchPlan plan;
    private readonly Journal? journal;
    private readonly Budget budget;
    private readonly Evaluator evaluator;
    private readonly GeneratedCodeCheck codeCheck;
    private readonly ProgressReporter reporter;

    // Null until the search has been set up, which itself takes evaluations.
    private ISearch? search;

    private SolverRunner(SearchPlan plan, Journal? journal)
    {
        this.plan = plan;
        this.journal = journal;
        int costPerPoint = FinalCheck.Cost(plan.Model);
        budget = new(plan.Options, limit => costPerPoint * plan.MaxPoints(limit), plan.SearchShare, journal);
        evaluator = EvaluatorSetup.Create(plan.Model, plan.Options, budget, journal);
        codeCheck = new(evaluator, plan.Options);
        reporter = new(evaluator, plan.Options, journal, () => search?.Standing ?? (null, 0));
        journal?.Incumbents = () => search?.Incumbents ?? [];
    }

    private Model Model => plan.Model;

    /// <exception cref="ArgumentOutOfRangeException">An option has an unusable value.</exception>
    public static SearchResult Run(SearchPlan plan)
    {
        EvaluatorSetup.Validate(plan.Model, plan.Options);
        return Checkpoint.Run(plan.Call, plan.Model, plan.Options, journal => new SolverRunner(plan, journal).Run());
    }

    private SearchResult Run()
    {
        var ending = Search(restart: null);
        bool hasMismatch = false;
        RunUntilStopped(() => hasMismatch = codeCheck.AtWorstCases(ending.Points));
        if (hasMismatch)
        {
            // From here on only the user's methods are called.
            budget.Reserve(plan.SearchShare);
            ending = Search(restart: ending.Points[0]);
        }

        var status = FinalCheck.StatusOf(ending.Termination, ending.Points[0]);
        return plan.Annotate(reporter.Finish(ending.Points, status, ending.Notes, ending.Termination));
    }

    private Ending Search(Assessment? restart)
    {
        search = null;
        Model.Designs = Model.FirstBox;
        var outcome = StepOutcome.Unfinished;
        RunUntilStopped(() => outcome = RunSteps(restart));
        if (outcome == StepOutcome.Unfinished)
        {
            budget.Release();
            RunUntilStopped(() => search?.Conclude());
        }

        var candidates = SelectResult(restart?.DesignVector ?? plan.FallbackDesign);
        bool areEnumerated = candidates.All(candidate => candidate.IsEnumerated);
        var termination = new Termination(ReasonOf(outcome), search?.IsChecked == true, areEnumerated)
        {
            IsUnbounded = search?.IsUnbounded == true,
        };
        List<string> notes = [.. search?.Notes ?? []];
        if (outcome == StepOutcome.Unfinished)
        {
            notes.InsertRange(0, plan.StopNotes($"The search {budget.Cause} before it was complete", search));
        }

        return new(FinalCheck.Assess(evaluator, candidates), termination, notes);
    }

    private StepOutcome RunSteps(Assessment? restart)
    {
        codeCheck.AtStart();
        search = plan.CreateSearch(evaluator, journal?.Saved.Seeds ?? [], restart);
        search.Begin();

        // A snapshot could not tell a second search from the first, so the journal alone records that one.
        var state = restart is null ? search.State : null;
        Action<StateCodec>? transfer = state is null ? null : codec => Transfer(codec, state);
        var outcome = StepOutcome.Unfinished;
        while (outcome == StepOutcome.Unfinished)
        {
            journal?.BetweenSteps(Model, transfer);

            // A solver that evaluates nothing must still be stoppable.
            budget.Demand(0);
            outcome = search.Advance();
            reporter.AfterStep();
        }

        return search.End(outcome);
    }

    // If the work is stopped, its best designs stand, and the budget knows why.
    private void RunUntilStopped(Action work)
    {
        try
        {
            work();
        }
        catch (SearchStoppedException)
        {
            if (budget.WasInterrupted)
            {
                journal?.Close();
            }
        }
    }

    private StopReason ReasonOf(StepOutcome outcome) => outcome switch
    {
        StepOutcome.Unfinished => budget.StopReason,
        StepOutcome.Settled => StopReason.Completed,
        _ => search!.ReasonToGiveUp,
    };

    private IReadOnlyList<Candidate> SelectResult(double[] fallbackDesign)
    {
        var candidates = search?.SelectResult() is { Count: > 0 } found ? found : [new(Model, fallbackDesign, Model.Scenarios.FixedValues)];
        if (journal is null)
        {
            return candidates;
        }

        // An earlier run with the same checkpoint may have found worse cases of the same designs.
        foreach (var saved in journal.Saved.Seeds.Concat(journal.Saved.EarlierIncumbents))
        {
            foreach (var candidate in candidates)
            {
                saved.Inform(Model, candidate);
            }
        }

        return candidates;
    }

    private void Transfer(StateCodec codec, ISolverState state)
    {
        reporter.Transfer(codec);
        state.Transfer(codec);
    }

    private sealed record Ending(List<Assessment> Points, Termination Termination, List<string> Notes);
}
