using MinMaxDsl.Solvers;

namespace MinMaxDsl.Benchmarks.Fronts;

/// <summary>The (μ+λ) EA, the baseline of Benford and others (2024) for the second objective alone, which has no uncertainty.</summary>
internal sealed record PlusEa(int Parents = 30, int Offspring = 3000, int Generations = 30) : IFrontSolver
{
    public string Objection(ProblemInfo problem)
        => problem.UncertainVariables.Any(variable => problem.Outputs[1].Reads?.Contains(variable.Name) ?? true)
            ? "Its second objective must have no uncertainty."
            : null;

    public ISolverRun Start(FrontContext context) => new Run(this, context);

    private sealed class Run(PlusEa settings, FrontContext context) : ISolverRun
    {
        private Contender[] parents = [];
        private int generations;

        public StepOutcome Advance()
        {
            Contender[] children = [.. Enumerable.Range(0, settings.Offspring).Select(_ => context.CreateDesign(Child()))];
            context.Evaluate(1, children, new double[context.ScenarioDimension]);
            parents = [.. children.Concat(parents).OrderBy(design => context.Objectives(design)[1]).Take(settings.Parents)];
            context.Best = parents;
            generations++;
            return generations < settings.Generations ? StepOutcome.Unfinished : StepOutcome.GaveUp;
        }

        private double[] Child()
        {
            double[] child = parents is []
                ? [.. Enumerable.Range(0, context.DesignDimension).Select(_ => context.Random.NextDouble())]
                : parents[context.Random.Next(parents.Length)].Point;
            new GaussianMutation().Mutate(child, context.Random);
            return child;
        }
    }
}
