using MinMaxDsl.Algorithms.FrontTracing;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Results;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>Runs any method for fronts: it reports progress, handles the limits, and has every point re-maximised and checked.</summary>
internal sealed class FrontDriver
{
    // The rest of the evaluations and time goes to re-maximising the points. The default method returns more of them.
    private const double DefaultShare = 0.7, SolverShare = 0.85;

    private readonly Model model;
    private readonly FrontOptions options;
    private readonly Evaluator evaluator;
    private readonly ProgressReporter reporter;
    private readonly GeneratedCodeCheck codeCheck;
    private readonly int cost;
    private readonly List<string> notes = [];
    private FrontSearchContext? host;
    private StepOutcome outcome;
    private bool isRestart, areEnumerated;

    private FrontDriver(Model model, FrontOptions options, Journal? journal)
    {
        (this.model, this.options, cost) = (model, options, FinalCheck.Cost(model));
        evaluator = SolverRunner.Prepare(model, options, new(options, limit => cost * Capacity(limit), options.Solver is null ? DefaultShare : SolverShare, journal));
        reporter = new(evaluator, options, Standing);
        codeCheck = new(evaluator, options);
        journal?.Incumbents = () => host?.Pool is not { } pool ? [] : pool.Count > host.Capacity ? host.Select(pool) : pool;
    }

    private Budget Budget => evaluator.Budget;

    public static Front Run(Model model, FrontOptions options)
    {
        var info = model.Info;
        if (info.ObjectiveCount < 2)
        {
            throw new InvalidOperationException(Invariant($"{info.Name} has {info.ObjectiveCount} objective{(info.ObjectiveCount == 1 ? "" : "s")}, and a front needs two; call Solve, or add one with WithAverage or AsTradeOff."));
        }

        if (options.Solver?.Objection(info) is { } objection)
        {
            throw new InvalidOperationException($"{options.Solver.GetType().Name} cannot solve {info.Name}. {objection}");
        }

        SolverRunner.Validate(model, options);
        return new(Checkpoint.Run("SolveFront", model, options, journal => new FrontDriver(model, options, journal).Run()));
    }

    private int Capacity(long? limit)
    {
        int wanted = options.MaxPoints ?? (50 * model.Info.ObjectiveCount);
        return (int)Math.Clamp(limit / (20L * cost) ?? wanted, 1, wanted);
    }

    private SearchResult Run()
    {
        var (points, isVerified) = SearchAndVerify();
        if (SolverRunner.FindsMismatch(Budget, codeCheck, points))
        {
            (host, outcome, isRestart) = (null, StepOutcome.Unfinished, true);
            notes.Clear();
            Budget.Reserve(options.Solver is null ? DefaultShare : SolverShare);
            (points, isVerified) = SearchAndVerify();
        }

        var reason = StopReason.Completed;
        if (outcome == StepOutcome.Unfinished || !isVerified)
        {
            reason = Budget.StopReason;
            notes.Insert(0, $"The search {Budget.Cause} before it was complete, {(isVerified ? "so better designs" : "and some points are unchecked, so better designs and worse scenarios")} may exist.");
        }
        else if (outcome == StepOutcome.GaveUp && FinalCheck.Verdict(points[0]) != SolveStatus.Undefined)
        {
            reason = StopReason.IterationLimit;
            notes.Add($"{options.Solver?.GetType().Name ?? "The search"} reached a limit of its own before it settled.");
        }

        var status = FinalCheck.StatusOf(reason, points[0]);
        if (status == SolveStatus.Infeasible)
        {
            notes.Insert(0, Summary.RelaxationNote(points[0]));
        }

        notes.AddRange(host?.Verifier.WasCramped == true ? [WorstCaseOracle.TruncatedNote] : []);
        notes.AddRange(host?.Host.Notes ?? []);
        return reporter.Finish(points, status, notes, new(reason, isVerified, areEnumerated));
    }

    private (List<Assessment> Points, bool IsVerified) SearchAndVerify()
    {
        SolverRunner.Attempt(Budget, Search);
        Budget.Release();
        bool isVerified = false;
        SolverRunner.Attempt(Budget, () =>
        {
            Verify();
            isVerified = host is not null;
        });

        return (Check(), isVerified);
    }

    private void Search()
    {
        codeCheck.AtStart();
        host = new(evaluator, options, Capacity);
        host.Unit(model.Criteria[0]);
        var run = options.Solver?.Start(new(host)) ?? new FrontTracer(host);
        while (outcome == StepOutcome.Unfinished)
        {
            Budget.Journal?.BetweenSteps(model, run is ISolverState state && !isRestart ? snapshot => Transfer(snapshot, state) : null);

            // A solver that evaluates nothing must still be stoppable.
            Budget.Demand(0);
            outcome = run.Advance();
            reporter.AfterStep();
        }

        if (host.Pool.Count == 0)
        {
            throw new InvalidOperationException($"{options.Solver?.GetType().Name} finished without setting {nameof(FrontContext)}.{nameof(FrontContext.Best)}.");
        }
    }

    private void Verify()
    {
        if (host is not null)
        {
            host.Pool = host.Pool.Count > 0 ? host.Pool : [host.Create(model.Designs.ToUnit(model.Designs.FixedValues))];
            host.Unit(model.Criteria[0]);
            host.Pool = [.. host.Pool, .. (Budget.Journal?.Saved.Seeds ?? []).Select(seed => seed.Inform(model, new(model, seed.Design, seed.Scenarios[0])))];
            host.Verifier.Run(1);
        }
    }

    private List<Assessment> Check()
    {
        List<Candidate> known = [.. host?.Pool ?? []], attacked = known.FindAll(candidate => host!.Verifier.HasAttacked(candidate));
        if (attacked.Count == 0)
        {
            notes.Add("No design had yet been searched for its worst cases, so the values shown are only the worst that were seen.");
            notes.AddRange(host is null && model.Assumptions.Length > 0 ? ["No scenario had yet been checked against the assumptions, so those shown may break them."] : []);
        }

        var chosen = attacked.Count > 0 ? attacked : known;
        chosen = chosen.Count > 1 ? host!.Select(chosen) : chosen.Count == 1 ? chosen : [new(model, model.Designs.FixedValues, model.Scenarios.FixedValues)];

        areEnumerated = chosen.TrueForAll(candidate => candidate.IsEnumerated);

        // The user's own methods can differ from the vector code in the last bits, which can change who dominates.
        var points = chosen.ConvertAll(candidate => FinalCheck.Assess(evaluator, SolverRunner.Recall(evaluator, candidate)));
        return Pareto.NonDominated(points.Exists(point => point.IsFeasible) ? points.Where(point => point.IsFeasible) : points, FrontChoice.Costs);
    }

    private (Candidate? Best, int Points) Standing()
    {
        var front = host?.Sift(host.Pool) ?? [];
        return (front.MinBy(candidate => candidate.Worst[0]), Math.Min(front.Count, Capacity(Budget.Limit)));
    }

    private void Transfer(StateCodec snapshot, ISolverState run)
    {
        reporter.Transfer(snapshot);
        host!.Transfer(snapshot);
        run.Transfer(snapshot);
    }
}
