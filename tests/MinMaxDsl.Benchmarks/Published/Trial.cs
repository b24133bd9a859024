using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>One audited run, with what the method itself believed and spent before its design was checked. The papers report those.</summary>
internal sealed record Trial(Solution Solution, Verdict Verdict, List<(double Error, long Evaluations)> Claims)
{
    public double ClaimError => Claims[^1].Error;

    public long OwnEvaluations => Claims[^1].Evaluations;

    /// <summary>Where Antoniou and Papa would have stopped: at the first claim within 1e-5 of the known optimum.</summary>
    public (double Error, long Evaluations) AtKnownOptimum => Claims.FirstOrDefault(claim => claim.Error < 1e-5, Claims[^1]);

    public static Trial[] Run(Benchmark benchmark, ISolver solver, int seeds, long? ownBudget = null) => [.. Enumerable.Range(1, seeds).Select(seed =>
    {
        // The method gets 85% of MaxEvaluations.
        var witness = new Witness(solver);
        var solution = benchmark.Problem.Solve(new() { Solver = witness, Seed = seed, Threads = 1, UseDerivatives = false, MaxEvaluations = (long?)(ownBudget / 0.85) });
        return new Trial(solution, Audit.Judge(benchmark, solution), witness.Claims.ConvertAll(claim => (Math.Abs(claim.WorstCase - benchmark.WorstCase), claim.Evaluations)));
    })];

    private sealed class Witness(ISolver solver) : ISolver, ISolverRun
    {
        private SolverContext context;
        private ISolverRun run;

        public List<(double WorstCase, long Evaluations)> Claims { get; } = [];

        public ISolverRun Start(SolverContext context)
        {
            (this.context, run) = (context, solver.Start(context));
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
