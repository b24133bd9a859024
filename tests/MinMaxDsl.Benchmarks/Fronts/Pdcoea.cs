using MinMaxDsl.Solvers;

namespace MinMaxDsl.Benchmarks.Fronts;

/// <summary>Pairwise dominance coevolution (Lehre 2022), the baseline of Benford and others (2024) for the worst case alone.</summary>
/// <remarks>It has no archive, so its result is the design that does best against its last scenarios.</remarks>
internal sealed record Pdcoea(int Size = 500, int Generations = 300) : IFrontSolver
{
    public ISolverRun Start(FrontContext context) => new Run(this, context);

    private sealed class Run(Pdcoea settings, FrontContext context) : ISolverRun
    {
        private (double[] Design, double[] Scenario)[] pairs = [.. Enumerable.Range(0, settings.Size).Select(_ => RandomPair(context))];
        private int generations;

        public StepOutcome Advance()
        {
            context.Best = [context.CreateDesign(pairs[0].Design)];
            long choice = (long)settings.Size * settings.Size;
            if (generations < settings.Generations && context.RemainingEvaluations > choice + (3 * settings.Size))
            {
                generations++;
                pairs = Array.ConvertAll(pairs, _ => Breed());
                return StepOutcome.Unfinished;
            }

            var designs = pairs.Select(pair => context.CreateDesign(pair.Design));
            context.Best = [designs.MinBy(design => context.Evaluate(0, design, pairs.Select(pair => pair.Scenario)).Max())];
            return StepOutcome.GaveUp;
        }

        private static (double[], double[]) RandomPair(FrontContext context)
            => (Uniform(context, context.DesignDimension), Uniform(context, context.ScenarioDimension));

        private static double[] Uniform(FrontContext context, int dimension)
            => [.. Enumerable.Range(0, dimension).Select(_ => context.Random.NextDouble())];

        private (double[], double[]) Breed()
        {
            int Pick() => context.Random.Next(pairs.Length);
            var x1 = pairs[Pick()].Design;
            var x2 = pairs[Pick()].Design;
            var y1 = pairs[Pick()].Scenario;
            var y2 = pairs[Pick()].Scenario;
            double[] costs = context.Evaluate(0, context.CreateDesign(x1), [y1, y2]);
            bool isDominant = costs[1] <= costs[0] && costs[0] <= context.Evaluate(0, context.CreateDesign(x2), [y1])[0];
            return isDominant ? (Mutant(x1), Mutant(y1)) : (Mutant(x2), Mutant(y2));
        }

        // Selection is weak, so mutation must be rare.
        private double[] Mutant(double[] parent)
        {
            double[] child = [.. parent];
            new GaussianMutation { Rate = 0.3 / child.Length }.Mutate(child, context.Random);
            return Array.ConvertAll(child, x => Math.Clamp(x, 0, 1));
        }
    }
}
