using System.Diagnostics;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Benchmarks.LongRuns;

/// <summary>
/// Runs each solver on threads that wait, and gives the mean number of calls under way. That bounds its speed-up on any cluster.
/// </summary>
internal static class BatchWidths
{
    private static readonly int[] Slots = [4, 16];

    public static int Run(string[] arguments)
    {
        IProblem single = new Costly(0, 0), pair = new Tc4();
        string[] Row(string name, IProblem problem, Func<IProblem, int, (long Evaluations, TimeSpan Elapsed)> solve)
        {
            var runs = Array.ConvertAll(Slots, slots =>
            {
                var waiting = new Waiting(problem);
                var (evaluations, elapsed) = solve(waiting, slots);
                return (Evaluations: evaluations, Busy: waiting.Waited / elapsed);
            });
            return [name, $"{runs[0].Evaluations}", .. runs.Select(run => $"{run.Busy:0.0}")];
        }

        string[] One(string name, ISolver? solver, long? budget) => Row(name, single, (problem, slots) =>
        {
            var solution = problem.Solve(new() { Solver = solver, MaxEvaluations = budget, Threads = slots });
            return (solution.Evaluations, solution.Elapsed);
        });
        string[] Several(string name, IFrontSolver? solver) => Row(name, solver is AmcaSettings ? single : pair, (problem, slots) =>
        {
            var withTwoObjectives = solver is AmcaSettings ? problem.WithAverage([0.0, 0, 0]) : problem;
            var front = withTwoObjectives.SolveFront(new() { Solver = solver, MaxEvaluations = 15_000, Threads = slots });
            return (front.Evaluations, front.Elapsed);
        });
        Markdown.Table(
        [
            ["Solver", "Evaluations", .. Slots.Select(slots => $"{slots} slots")],
            One("Default, small budget", null, 3000),
            One("Default", null, null),
            One(nameof(MemeticMinMax), new MemeticMinMax(), 30_000),
            One(nameof(NestedDeEda), new NestedDeEda(), 15_000),
            Several("Default for fronts", null),
            Several(nameof(MacsMinMax), new MacsMinMax()),
            Several(nameof(CoevolutionaryMoead), new CoevolutionaryMoead()),
            Several(nameof(ScalarizedMinMax), new ScalarizedMinMax()),
            Several(nameof(Amca), new Amca()),
            Several(nameof(CheapAmca), new CheapAmca()),
        ]);
        return arguments.Length == 0 ? 0 : 2;
    }

    private sealed class Waiting(IProblem problem) : IProblem
    {
        private long ticks;

        // Waiting is done point by point, whatever the problem behind it does.
        public ProblemInfo Info { get; } =
            new(problem.Info.Name, problem.Info.DesignVariables, problem.Info.UncertainVariables, problem.Info.Outputs);

        public TimeSpan Waited => TimeSpan.FromTicks(ticks);

        public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        {
            Wait(1);
            problem.Evaluate(outputs, design, scenario, values);
        }

        public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        {
            Wait(scenarios.Length / Info.ScenarioCount);
            problem.EvaluateScenarios(outputs, design, scenarios, values);
        }

        public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        {
            Wait(designs.Length / Info.DesignCount);
            problem.EvaluateDesigns(outputs, designs, scenario, values);
        }

        private void Wait(int points)
        {
            long started = Stopwatch.GetTimestamp();
            Thread.Sleep(5 * points);
            Interlocked.Add(ref ticks, Stopwatch.GetElapsedTime(started).Ticks);
        }
    }
}
