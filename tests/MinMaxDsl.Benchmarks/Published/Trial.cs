using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>
/// One audited run, with what the method itself believed and spent before its design was checked. The papers report those.
/// </summary>
internal sealed record Trial(Solution Solution, Verdict Verdict, List<(double Error, long Evaluations)> Claims)
{
    public double ClaimError => Claims[^1].Error;

    public long OwnEvaluations => Claims[^1].Evaluations;

    /// <summary>Where Antoniou and Papa would have stopped: at the first claim within 1e-5 of the known optimum.</summary>
    public (double Error, long Evaluations) AtKnownOptimum => Claims.FirstOrDefault(claim => claim.Error < 1e-5, Claims[^1]);

    public static Trial[] Run(Benchmark benchmark, ISolver solver, int seeds, long? ownBudget = null)
    {
        // The method gets 85% of MaxEvaluations.
        var options = new SolveOptions { Threads = 1, UseDerivatives = false, MaxEvaluations = (long?)(ownBudget / 0.85) };
        return [.. Enumerable.Range(1, seeds).Select(seed => RunOnce(benchmark, solver, options with { Seed = seed }))];
    }

    private static Trial RunOnce(Benchmark benchmark, ISolver solver, SolveOptions options)
    {
        var recorder = new ClaimRecorder(solver);
        var solution = benchmark.Problem.Solve(options with { Solver = recorder });
        var claims = recorder.Claims.ConvertAll(claim => (Math.Abs(claim.WorstCase - benchmark.WorstCase), claim.Evaluations));
        return new(solution, Audit.Judge(benchmark, solution), claims);
    }

    private sealed class ClaimRecorder(ISolver solver) : ISolver, ISolverRun
    {
        private SolverContext context;
        private ISolverRun run;

        public List<(double WorstCase, long Evaluations)> Claims { get; } = [];

        public ISolverRun Start(SolverContext context)
        {
            this.context = context;
            run = solver.Start(context);
            return this;
        }

        public StepOutcome Advance()
        {
            try
            {
                return run.Advance();
            }
            finally
            {
                Claims.Add((context.Best?.Objective ?? double.NaN, context.Evaluations));
            }
        }
    }
}
