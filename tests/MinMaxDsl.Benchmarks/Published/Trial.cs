using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>One audited run, with what the method itself believed and spent before its design was checked. The papers report those.</summary>
internal sealed record Trial(Solution Solution, Verdict Verdict, double ClaimError, long OwnEvaluations)
{
    public static Trial[] Run(Benchmark benchmark, ISolver solver, int seeds, long? ownBudget = null) => [.. Enumerable.Range(1, seeds).Select(seed =>
    {
        // The method gets 85% of MaxEvaluations.
        var witness = new Witness(solver);
        var solution = benchmark.Problem.Solve(new() { Solver = witness, Seed = seed, Threads = 1, UseDerivatives = false, MaxEvaluations = (long?)(ownBudget / 0.85) });
        return new Trial(solution, Audit.Judge(benchmark, solution), Math.Abs(witness.Claim - benchmark.WorstCase), witness.Evaluations);
    })];

    private sealed class Witness(ISolver solver) : ISolver, ISolverRun
    {
        private SolverContext context;
        private ISolverRun run;

        public double Claim { get; private set; }

        public long Evaluations { get; private set; }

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
                (Claim, Evaluations) = (context.Best?.Objective ?? double.NaN, context.Evaluations);
            }
        }
    }
}
