using MinMaxDsl.Algorithms;
using MathNet.Numerics.Statistics;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using static MinMaxDsl.Benchmarks.Published.Figures;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>MP-AIDEA alone on Rastrigin's function, whose minimum is 0, with each of our choices for its evolution turned off in turn.</summary>
internal static class MinimiserTable
{
    private static readonly int[] Sizes = [5, 20];

    private static readonly (string Name, Departures Without)[] Rows =
    [
        ("As shipped", Departures.None),
        ("No coordinate forced", Departures.ForcedCrossover),
        ("CR learnt from gains above 3", Departures.RelativeGain),
        ("Table not capped", Departures.CappedTable),
    ];

    public static void Print(int seeds)
    {
        Head(["MP-AIDEA", .. Sizes.Select(n => $"n = {n}")]);
        foreach (var (name, without) in Rows)
        {
            Row([name, .. Sizes.Select(n => Minima(new() { Departures = ~without }, n, seeds))]);
        }
    }

    private static string Minima(MpAidea optimizer, int n, int seeds)
    {
        double[] minima = [.. Enumerable.Range(1, seeds).Select(seed =>
        {
            // Cancelling after the only step spares the search for worse scenarios.
            using var source = new CancellationTokenSource();
            var once = new Once(optimizer);
            new GfRastrigin(n).Solve(new() { Solver = once, Seed = seed, Threads = 1, UseDerivatives = false, CancellationToken = source.Token, Progress = _ => source.Cancel() });
            return once.Minimum;
        })];
        return $"{minima.Average():0.0} ± {minima.StandardDeviation() / Math.Sqrt(seeds):0.0}";
    }

    private sealed class Once(MpAidea optimizer) : ISolver, ISolverRun
    {
        private SolverContext context;

        public double Minimum { get; private set; }

        public ISolverRun Start(SolverContext context)
        {
            this.context = context;
            return this;
        }

        // In the middle scenario GFf1 is Rastrigin's function, less 5.
        public StepOutcome Advance()
        {
            int n = context.DesignDimension;
            Minimum = context.BestDesign([[.. Enumerable.Repeat(0.5, n)]], []).Minimize(optimizer, 500 * n).Objective + 5;
            return StepOutcome.Unfinished;
        }
    }
}
