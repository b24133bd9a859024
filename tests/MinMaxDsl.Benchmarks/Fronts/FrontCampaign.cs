using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Fronts.Tests.Auditing;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Benchmarks.Fronts;

/// <summary>Finds fronts from many seeds, and prints their quality as judged by the true worst cases of their designs.</summary>
internal static class FrontCampaign
{
    public const string Usage = "[--solver NAME]... [--seeds N] [--budget N|published] [--no-derivatives] [SUITE|PROBLEM...]";

    // The mean evaluations of Ortega and Vasile (2017), Table IV.
    private static readonly Dictionary<string, long> PublishedBudgets = new()
    {
        ["TC1"] = 56_700,
        ["TC2"] = 1_042_000,
        ["TC3"] = 378_100,
        ["TC4"] = 398_000,
        ["TC5"] = 548_200,
        ["TC6"] = 43_510,
    };

    private static readonly Dictionary<string, IReadOnlyList<FrontBenchmark>> Suites = new(StringComparer.OrdinalIgnoreCase)
    {
        ["tc"] = FrontCatalogue.Tc,
        ["perturbed"] = FrontCatalogue.Perturbed,
        ["average"] = FrontCatalogue.Average,
        ["tradeoff"] = FrontCatalogue.TradeOff,
    };

    public static int Run(string[] arguments)
    {
        try
        {
            Run(new Queue<string>(arguments));
            return 0;
        }
        catch (Exception failure) when (failure is FormatException or InvalidOperationException)
        {
            Console.Error.WriteLine(failure.Message);
            return 2;
        }
    }

    private static void Run(Queue<string> rest)
    {
        List<FrontBenchmark> benchmarks = [];
        List<string> solvers = [];
        var seeds = 20;
        var options = new FrontOptions { Threads = 1 };
        var isPublished = false;
        while (rest.TryDequeue(out string word))
        {
            switch (word)
            {
                case "--solver":
                    solvers.Add(rest.TakeText(word));
                    break;
                case "--seeds":
                    seeds = rest.TakeNumber(word);
                    break;
                case "--budget" when rest.TryTake("published"):
                    isPublished = true;
                    break;
                case "--budget":
                    options = options with { MaxEvaluations = rest.TakeNumber(word) };
                    break;
                case "--no-derivatives":
                    options = options with { UseDerivatives = false };
                    break;
                default:
                    benchmarks.AddRange(Find(word));
                    break;
            }
        }

        if (benchmarks is [])
        {
            benchmarks.AddRange(isPublished ? FrontCatalogue.Tc : FrontCatalogue.All);
        }

        if (solvers is [])
        {
            solvers.Add("default");
        }

        Console.WriteLine("| Problem | Solver | Points | M_conv | M_spr | p_max | Hypervolume | Converged | Evaluations | ms |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var benchmark in benchmarks)
        {
            long? budget = isPublished ? PublishedBudget(benchmark) : options.MaxEvaluations;
            foreach (string solver in solvers)
            {
                Report(benchmark, solver, options with { MaxEvaluations = budget, Solver = FrontSolvers.Find(solver, benchmark) }, seeds);
            }
        }
    }

    private static IReadOnlyList<FrontBenchmark> Find(string name)
    {
        if (Suites.TryGetValue(name, out var suite))
        {
            return suite;
        }

        var benchmark = FrontCatalogue.All.FirstOrDefault(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException($"'{name}' is no option, suite or problem. The suites are: {string.Join(" ", Suites.Keys)}");
        return [benchmark];
    }

    private static long PublishedBudget(FrontBenchmark benchmark) => PublishedBudgets.TryGetValue(benchmark.Name, out long budget)
        ? budget
        : throw new FormatException("Only TC1 to TC6 have published budgets.");

    private static void Report(FrontBenchmark benchmark, string solver, FrontOptions options, int seeds)
    {
        Front[] fronts = [.. Enumerable.Range(1, seeds).Select(seed => benchmark.Problem.SolveFront(options with { Seed = seed }))];
        var scores = Array.ConvertAll(fronts, front => FrontAudit.Judge(benchmark, front));
        string Mean(Func<FrontScore, double> measure) => $"{scores.Average(measure):0.0000} ({scores.Max(measure):0.0000})";
        string[] cells =
        [
            benchmark.Name,
            solver,
            $"{fronts.Average(front => front.Points.Count):0}",
            Mean(score => score.Convergence),
            Mean(score => score.Spread),
            $"{scores.Average(score => score.Maximised[0]):0.000}, {scores.Average(score => score.Maximised[1]):0.000}",
            $"{scores.Average(score => score.Hypervolume):0.000}",
            $"{fronts.Count(front => front.Status == SolveStatus.Converged)}/{seeds}",
            $"{fronts.Average(front => front.Evaluations):N0}",
            $"{fronts.Select(front => front.Elapsed.TotalMilliseconds).Order().ElementAt(seeds / 2):0}",
        ];
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }
}
