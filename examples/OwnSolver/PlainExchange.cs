using MinMaxDsl;
using MinMaxDsl.Solvers;

namespace OwnSolver;

/// <summary>A whole solver: minimise over the worst cases so far, and add the worst case of that design.</summary>
public sealed class PlainExchange(ISubOptimizer optimizer) : ISolver
{
    // Empirical.
    private const int PointsPerSearch = 1000;
    private const int MaxScenarios = 100;
    private const double Tolerance = 1e-7;

    public string? Objection(ProblemInfo problem) => problem.ConstraintCount > 0 ? "It takes no constraints." : null;

    public ISolverRun Start(SolverContext context) => new Run(optimizer, context);

    private sealed class Run(ISubOptimizer optimizer, SolverContext context) : ISolverRun
    {
        private readonly List<double[]> scenarios = [];
        private Sample minimum = new(new double[context.DesignDimension], double.NegativeInfinity, 0);

        public StepOutcome Advance()
        {
            var design = context.CreateDesign(minimum.Point);
            var search = context.WorstObjective(design);
            search.Evaluate(scenarios);
            scenarios.Add(search.Minimize(optimizer, PointsPerSearch).Point);
            if (context.Best is null || !context.Best.Beats(design))
            {
                context.Best = design;
            }

            if (design.Objective <= minimum.Objective + Tolerance)
            {
                return StepOutcome.Settled;
            }

            minimum = context.BestDesign(scenarios, []).Minimize(optimizer, PointsPerSearch);
            return scenarios.Count < MaxScenarios ? StepOutcome.Unfinished : StepOutcome.GaveUp;
        }
    }
}
