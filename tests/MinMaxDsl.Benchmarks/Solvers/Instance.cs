using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>A benchmark, with the terms on which a campaign solves and judges it.</summary>
internal sealed record Instance(Benchmark Benchmark)
{
    private const int MaxBoxes = 20_000;

    /// <summary>An instance that must reach the best value known, or a better one, within a budget of evaluations.</summary>
    public Instance(string name, IProblem problem, double bestKnown, double tolerance, long budget)
        : this(new Benchmark(name, problem, bestKnown, []) { Tolerance = tolerance })
    {
        Budget = budget;
        Judge = Audit.JudgeByBestKnown;
    }

    /// <summary>The time after which a run is stopped that should have ended by itself.</summary>
    public static TimeSpan Backstop { get; } = TimeSpan.FromSeconds(60);

    public string Name => Benchmark.Name;

    /// <summary>Whether each solution is also certified, and the certificate audited.</summary>
    public bool IsCertified { get; init; }

    private long? Budget { get; }

    private Func<Benchmark, Solution, Verdict> Judge { get; } = Audit.Judge;

    public static IReadOnlyList<Instance> Of(IEnumerable<Benchmark> benchmarks) => [.. benchmarks.Select(entry => new Instance(entry))];

    /// <summary>Fills in the options that the command line left open. A budgeted run takes one thread.</summary>
    public SolveOptions Complete(SolveOptions options) => Budget is null ? options : options with
    {
        MaxEvaluations = options.MaxEvaluations ?? Budget,
        Threads = options.Threads ?? 1,
        TimeLimit = options.TimeLimit ?? Backstop,
    };

    /// <summary>Solves the benchmark's problem, or one with the same optimum. The audit always reads the benchmark's own.</summary>
    public AuditedRun Run(IProblem problem, SolveOptions options)
    {
        var solution = problem.Solve(options);
        var verdict = Judge(Benchmark, solution);
        string account = $"seed {options.Seed}: {solution.Status} at {solution.WorstCase.Value}; "
            + $"truly {verdict.WorstCase} with violation {verdict.Violation:0.0e0}, for an optimum of {Benchmark.WorstCase}";
        var certificate = IsCertified ? problem.Certify(solution, new() { MaxBoxes = MaxBoxes }) : null;
        if (certificate is not null && !Audit.Confirms(certificate, Benchmark.WorstCase, verdict.WorstCase))
        {
            verdict = verdict with { IsSolved = false, IsFalseClaim = true };
            account += $"; a false certificate says {certificate.Status}, from {certificate.Lower} to {certificate.Upper}";
        }

        return new(verdict, solution.Evaluations, solution.Elapsed, account);
    }
}
