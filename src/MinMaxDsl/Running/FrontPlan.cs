using MinMaxDsl.Algorithms.FrontTracing;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>A call of <c>SolveFront</c>.</summary>
internal sealed class FrontPlan : SearchPlan
{
    // The default method returns more points than others, and so keeps back more for verifying them (empirical).
    private const double DefaultMethodShare = 0.7;
    private const int DefaultPointsPerObjective = 50;

    // The final figures of all points may take one part in so many of the budget (empirical).
    private const long BudgetPerFinalCheck = 20;

    private readonly FrontOptions options;
    private readonly int finalCheckCost;

    /// <exception cref="InvalidOperationException">The problem has too few objectives, or the solver cannot handle it.</exception>
    public FrontPlan(Model model, FrontOptions options)
        : base("SolveFront", model, options)
    {
        this.options = options;
        finalCheckCost = FinalCheck.Cost(model);
        var info = model.Info;
        if (info.ObjectiveCount < 2)
        {
            string count = info.ObjectiveCount == 1 ? "1 objective" : "0 objectives";
            throw new InvalidOperationException(
                $"{info.Name} has {count}, and a front needs two; call Solve, or add one with WithAverage or AsTradeOff.");
        }

        MemoryLimit.Require(info, searchesDesigns: true);
        RequireBounds("SolveFront");
        Refuse(options.Solver, options.Solver?.Objection(info));
    }

    public override double SearchShare => options.Solver is null ? DefaultMethodShare : base.SearchShare;

    public Front Run() => new(SolverRunner.Run(this));

    public override int MaxPoints(long? maxEvaluations)
    {
        int wanted = options.MaxPoints ?? (DefaultPointsPerObjective * Model.Info.ObjectiveCount);
        return maxEvaluations is { } limit ? (int)Math.Clamp(limit / (BudgetPerFinalCheck * finalCheckCost), 1, wanted) : wanted;
    }

    public override ISearch CreateSearch(Evaluator evaluator, IReadOnlyList<SavedCandidate> earlier, Assessment? restart)
    {
        Candidate[] seeds = [.. earlier.Select(seed => seed.Inform(Model, new(Model, seed.Design, seed.Scenarios[0])))];
        var search = new FrontSearchContext(evaluator, options, MaxPoints);
        return options.Solver is { } solver
            ? new FrontSearch(search, solver.GetType().Name, solver.Start, seeds)
            : new FrontSearch(search, "The search", _ => new FrontTracer(search), seeds);
    }

    public override IEnumerable<string> StopNotes(string stop, ISearch? search)
    {
        yield return search?.IsChecked == true
            ? $"{stop}, so better designs may exist."
            : $"{stop}, and some points are unchecked, so better designs and worse scenarios may exist.";
        if (search is not null)
        {
            yield break;
        }

        yield return FrontSearch.UnsearchedNote;
        if (Model.Assumptions.Length > 0)
        {
            yield return "No scenario had yet been checked against the assumptions, so those shown may break them.";
        }
    }

    public override SearchResult Annotate(SearchResult result) => WithRelaxationNote(result);
}
