using MinMaxDsl.Solvers;

namespace MinMaxDsl.Tests.Published;

/// <summary>A solver whose every step is a given function.</summary>
internal sealed class Scripted(Func<SolverContext, StepOutcome> step) : ISolver
{
    /// <summary>Hands a test the context of a search, and returns the middle design unless the test chooses one.</summary>
    public static Solution Once(IProblem problem, Action<SolverContext> act) => problem.Solve(new()
    {
        Solver = new Scripted(context =>
        {
            act(context);
            context.Best ??= context.CreateDesign([.. Enumerable.Repeat(0.5, context.DesignDimension)]);
            return StepOutcome.Settled;
        }),
    });

    public static ISubOptimizer Optimizer(Action<SubProblem> minimize) => new SubOptimizer(minimize);

    public ISolverRun Start(SolverContext context) => new Run(() => step(context));

    private sealed class Run(Func<StepOutcome> step) : ISolverRun
    {
        public StepOutcome Advance() => step();
    }

    private sealed class SubOptimizer(Action<SubProblem> minimize) : ISubOptimizer
    {
        public void Minimize(SubProblem problem) => minimize(problem);
    }
}
