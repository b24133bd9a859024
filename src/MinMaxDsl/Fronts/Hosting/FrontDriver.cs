using MinMaxDsl.Driving;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Fronts.Selection;
using MinMaxDsl.Fronts.Tracing;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Fronts.Hosting;

/// <summary>Runs any method for fronts: it reports progress, handles the limits, and has every point re-maximised and checked.</summary>
internal sealed class FrontDriver
{
    // The rest of the evaluations and time goes to re-maximising the points. The default method returns more of them.
    private const double DefaultShare = 0.7, SolverShare = 0.85;

    private readonly Model model;
    private readonly FrontOptions options;
    private readonly Evaluator evaluator;
    private readonly int capacity;
    private readonly List<string> notes = [];
    private readonly HistoryLog history = new();
    private FrontHost? host;
    private StepOutcome outcome;

    private FrontDriver(Model model, FrontOptions options)
    {
        int cost = FinalCheck.Cost(model);
        capacity = options.MaxPoints ?? (50 * model.Info.ObjectiveCount);
        capacity = (int)Math.Clamp(options.MaxEvaluations / (20L * cost) ?? capacity, 1, capacity);
        (this.model, this.options, evaluator) = (model, options, Driver.Prepare(model, options, capacity, options.Solver is null ? DefaultShare : SolverShare));
    }

    private Budget Budget => evaluator.Budget;

    public static Front Run(Model model, FrontOptions options)
    {
        var info = model.Info;
        if (info.ObjectiveCount < 2)
        {
            throw new InvalidOperationException(Invariant($"{info.Name} has {info.ObjectiveCount} objective{(info.ObjectiveCount == 1 ? "" : "s")}, and a front needs two; call Solve, or add one with WithAverage or AsTradeOff."));
        }

        return options.Solver?.Objection(info) is { } objection
            ? throw new InvalidOperationException($"{options.Solver.GetType().Name} cannot solve {info.Name}. {objection}")
            : new FrontDriver(model, options).Run();
    }

    private Front Run()
    {
        Driver.Attempt(Search);
        Budget.Release();
        bool isVerified = false;
        Driver.Attempt(() =>
        {
            Verify();
            isVerified = host is not null;
        });

        var points = Check();
        var status = FinalCheck.Verdict(points[0]);
        if (outcome == StepOutcome.Unfinished || !isVerified)
        {
            status = Budget.IsCancelled ? SolveStatus.Cancelled : SolveStatus.BudgetExhausted;
            string cause = Budget.IsCancelled ? "was cancelled" : Budget.RanOutOfTime ? "reached its TimeLimit" : "reached MaxEvaluations";
            notes.Insert(0, $"The search {cause} before it was complete, so better designs{(isVerified ? "" : " and worse scenarios")} may exist.");
        }
        else if (outcome == StepOutcome.GaveUp && status != SolveStatus.Undefined)
        {
            status = SolveStatus.BudgetExhausted;
            notes.Add($"{options.Solver?.GetType().Name ?? "The search"} reached a limit of its own before it settled.");
        }

        if (status == SolveStatus.Infeasible)
        {
            notes.Insert(0, Summary.RelaxationNote(points[0]));
        }

        notes.AddRange(host?.Verifier.WasCramped == true ? [Adversary.CrampedNote] : []);
        notes.AddRange(host?.Host.Notes ?? []);
        notes.AddRange(evaluator.Undefined.Note is { } undefined ? [undefined] : []);
        var elapsed = Budget.Elapsed;
        return new(points, status, Budget.Spent, elapsed, [.. notes, .. model.Info.Notes], history.EndingIn(points[0], points.Count, Budget.Spent, elapsed));
    }

    private void Search()
    {
        host = new(evaluator, options, capacity);
        host.Unit(model.Criteria[0]);
        var run = options.Solver?.Start(new(host)) ?? new FrontTracer(host);
        while (outcome == StepOutcome.Unfinished)
        {
            // A solver that evaluates nothing must still be stoppable.
            Budget.Demand(0);
            outcome = run.Advance();
            if (options.Progress is not null || history.IsDue(Budget.Spent))
            {
                var progress = Progress(host);
                history.Offer(progress);
                options.Progress?.Invoke(progress);
            }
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
            host.Pool = host.Pool.Count > 0 ? host.Pool : [host.Create(model.Designs.Unit(model.Designs.Held))];
            host.Unit(model.Criteria[0]);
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
        chosen = chosen.Count > 1 ? host!.Select(chosen) : chosen.Count == 1 ? chosen : [new(model, model.Designs.Held, model.Scenarios.Held)];

        // The user's own methods can differ from the vector code in the last bits, which can change who dominates.
        var points = chosen.ConvertAll(candidate => FinalCheck.Assess(evaluator, candidate));
        return Pareto.NonDominated(points.Exists(point => point.IsFeasible) ? points.Where(point => point.IsFeasible) : points, Choice.Costs);
    }

    private SolveProgress Progress(FrontHost host)
    {
        var front = host.Sift(host.Pool);
        var best = front.MinBy(candidate => candidate.Worst[0]);
        double violation = best is null ? 0 : model.Criteria.Max(criterion => criterion.IsObjective || best.Worst[criterion.Index] <= best.Allowance(criterion) ? 0 : best.Worst[criterion.Index]);
        return new() { Evaluations = Budget.Spent, WorstCase = model.Criteria[0].OutputValue(best?.Worst[0] ?? double.NaN), Violation = violation, Points = Math.Min(front.Count, capacity), Elapsed = Budget.Elapsed };
    }
}
