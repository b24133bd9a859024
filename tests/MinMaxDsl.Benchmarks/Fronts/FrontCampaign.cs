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
        var (seeds, options, isPublished) = (20, new FrontOptions { Threads = 1 }, false);
        while (rest.TryDequeue(out string word))
        {
            string Text() => rest.TryDequeue(out string text) ? text : throw new FormatException($"{word} needs a value.");
            int Number() => int.TryParse(Text(), out int number) && number > 0 ? number : throw new FormatException($"{word} needs a positive whole number.");
            switch (word)
            {
                case "--solver":
                    solvers.Add(Text());
                    break;
                case "--seeds":
                    seeds = Number();
                    break;
                case "--budget" when rest.TryPeek(out string next) && next == "published":
                    isPublished = Text() == next;
                    break;
                case "--budget":
                    options = options with { MaxEvaluations = Number() };
                    break;
                case "--no-derivatives":
                    options = options with { UseDerivatives = false };
                    break;
                default:
                    benchmarks.AddRange(Suites.GetValueOrDefault(word) ?? [FrontCatalogue.All.FirstOrDefault(entry => entry.Name.Equals(word, StringComparison.OrdinalIgnoreCase))
                        ?? throw new FormatException($"'{word}' is no option, suite or problem. The suites are: {string.Join(" ", Suites.Keys)}")]);
                    break;
            }
        }

        Console.WriteLine("| Problem | Solver | Points | M_conv | M_spr | p_max | Hypervolume | Converged | Evaluations | ms |\n|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var benchmark in benchmarks is [] ? isPublished ? FrontCatalogue.Tc : FrontCatalogue.All : benchmarks)
        {
            long? budget = !isPublished ? options.MaxEvaluations
                : PublishedBudgets.TryGetValue(benchmark.Name, out long published) ? published : throw new FormatException("Only TC1 to TC6 have published budgets.");
            foreach (string solver in solvers is [] ? ["default"] : solvers)
            {
                Report(benchmark, solver, options with { MaxEvaluations = budget, Solver = FrontSolvers.Find(solver, benchmark) }, seeds);
            }
        }
    }

    private static void Report(FrontBenchmark benchmark, string solver, FrontOptions options, int seeds)
    {
        Front[] fronts = [.. Enumerable.Range(1, seeds).Select(seed => benchmark.Problem.SolveFront(options with { Seed = seed }))];
        var scores = Array.ConvertAll(fronts, front => FrontAudit.Judge(benchmark, front));
        string Mean(Func<FrontScore, double> measure) => $"{scores.Average(measure):0.0000} ({scores.Max(measure):0.0000})";
        Console.WriteLine($"| {benchmark.Name} | {solver} | {fronts.Average(front => front.Points.Count):0} | {Mean(score => score.Convergence)} | {Mean(score => score.Spread)} "
            + $"| {scores.Average(score => score.Maximised[0]):0.000}, {scores.Average(score => score.Maximised[1]):0.000} | {scores.Average(score => score.Hypervolume):0.000} "
            + $"| {fronts.Count(front => front.Status == SolveStatus.Converged)}/{seeds} | {fronts.Average(front => front.Evaluations):N0} | {fronts.Select(front => front.Elapsed.TotalMilliseconds).Order().ElementAt(seeds / 2):0} |");
    }
}
