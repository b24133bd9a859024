using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports;

/// <summary>A design and its worst cases, exactly as a file holds them.</summary>
public sealed class SavedDesign
{
    private readonly IProblem problem;
    private readonly double[] design;

    internal SavedDesign(IProblem problem, double[] design, SavedWorstCase[] worstCases)
    {
        this.problem = problem;
        this.design = design;
        WorstCases = worstCases;
    }

    /// <summary>The design as a flat vector.</summary>
    public double[] DesignVector => [.. design];

    /// <summary>The worst case of each objective and then each constraint, as they were when the file was written.</summary>
    public IReadOnlyList<SavedWorstCase> WorstCases { get; }

    /// <summary>Options that start <c>Solve</c> from this design, with its worst scenarios added to the known ones.</summary>
    /// <remarks>
    /// A value that the problem's bounds now exclude moves to the nearest allowed one,
    /// and a scenario that breaks an assumption is left out.
    /// </remarks>
    public SolveOptions AsStart(SolveOptions? options = null)
    {
        var unlimited = new ReportBudget(new() { TimeLimit = Timeout.InfiniteTimeSpan });
        var evaluator = new PointEvaluator(problem, problem.Info, unlimited);
        double[][] scenarios = evaluator.Admissible(WorstCases.Select(worst => worst.ScenarioVector));
        return (options ?? new()) with
        {
            StartingDesign = [.. design.Zip(evaluator.Info.DesignDomains, (value, domain) => domain.Nearest(value))],
            KnownScenarios = [.. options?.KnownScenarios ?? [], .. scenarios],
        };
    }
}
