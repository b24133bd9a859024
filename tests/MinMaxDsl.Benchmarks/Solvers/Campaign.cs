using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Which problems to solve, how often and with which options.</summary>
internal sealed record Campaign(IReadOnlyList<Benchmark> Benchmarks, int Seeds, SolveOptions Options, bool HasPublishedBudgets)
{
    public const string Usage =
        "[--solver NAME] [--seeds N] [--budget N|published] [--no-derivatives] [--threads N] [--seconds N] [SUITE|PROBLEM...]";

    // The median evaluations of Antoniou and Papa (2021), Table 2, and their budget for the absorber.
    private static readonly long[] PublishedBudgets =
        [28_300, 16_180, 39_830, 26_478, 78_444, 69_798, 360_460, 8_150, 3_935, 3_995, 30_480, 15_795, 56_880, 10_000];

    private static readonly Dictionary<string, IReadOnlyList<Benchmark>> Suites = new(StringComparer.OrdinalIgnoreCase)
    {
        ["classic"] = Catalogue.Classic,
        ["pairs"] = Catalogue.GfPairs,
        ["scalable"] = Catalogue.GfScalable,
        ["relaxation"] = Catalogue.Relaxation,
        ["field"] = Catalogue.Field,
        ["hard"] = HardProblems.All,
    };

    /// <exception cref="FormatException">An argument is unknown or has an unusable value.</exception>
    public static Campaign Parse(string[] arguments)
    {
        Campaign campaign = new([], 100, new(), false);
        var rest = new Queue<string>(arguments);
        while (rest.TryDequeue(out string? word))
        {
            var options = campaign.Options;
            campaign = word switch
            {
                "--solver" => campaign with { Options = Solver(rest.TakeText(word))(options) },
                "--seeds" => campaign with { Seeds = rest.TakeNumber(word) },
                "--budget" when rest.TryTake("published") => campaign with { HasPublishedBudgets = true },
                "--budget" => campaign with { Options = options with { MaxEvaluations = rest.TakeNumber(word) } },
                "--no-derivatives" => campaign with { Options = options with { UseDerivatives = false } },
                "--threads" => campaign with { Options = options with { Threads = rest.TakeNumber(word) } },
                "--seconds" => campaign with { Options = options with { TimeLimit = TimeSpan.FromSeconds(rest.TakeNumber(word)) } },
                _ => campaign with { Benchmarks = [.. campaign.Benchmarks, .. Find(word)] },
            };
        }

        if (campaign.HasPublishedBudgets && campaign.Benchmarks.Except(Catalogue.Classic).Any())
        {
            throw new FormatException("Only the classic problems have published budgets.");
        }

        return campaign.Benchmarks.Count == 0 ? campaign with { Benchmarks = Catalogue.Classic } : campaign;
    }

    public SolveOptions OptionsFor(Benchmark benchmark, int seed) => Options with
    {
        Seed = seed,
        MaxEvaluations = HasPublishedBudgets ? PublishedBudgets[Catalogue.Classic.ToList().IndexOf(benchmark)] : Options.MaxEvaluations,
    };

    private static Func<SolveOptions, SolveOptions> Solver(string name)
        => SolverNames.All.GetValueOrDefault(name)
            ?? throw new FormatException($"There is no solver '{name}'. The solvers are: {string.Join(" ", SolverNames.All.Keys)}");

    private static IReadOnlyList<Benchmark> Find(string name)
    {
        if (Suites.TryGetValue(name, out var named))
        {
            return named;
        }

        Benchmark[] known = [.. Suites.Values.SelectMany(suite => suite)];
        if (Array.Find(known, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } benchmark)
        {
            return [benchmark];
        }

        string suites = string.Join(" ", Suites.Keys);
        string problems = string.Join(" ", known.Select(entry => entry.Name));
        throw new FormatException($"'{name}' is no option, suite or problem.\nSuites: {suites}\nProblems: {problems}");
    }
}
