using MinMaxDsl.Benchmarks.HeldOut;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Benchmarks.Outside;
using MinMaxDsl.Benchmarks.Typed;
using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Which problems to solve, how often and with which options.</summary>
internal sealed record Campaign(IReadOnlyList<Instance> Instances, int Seeds)
{
    public const string Usage =
        "[--solver NAME] [--seeds N] [--first-seed N] [--budget N|published] [--no-derivatives] [--threads N] [--seconds N] "
        + "[SUITE|PROBLEM...]";

    // The median evaluations of Antoniou and Papa (2021), Table 2, and their budget for the absorber.
    private static readonly long[] PublishedBudgets =
        [28_300, 16_180, 39_830, 26_478, 78_444, 69_798, 360_460, 8_150, 3_935, 3_995, 30_480, 15_795, 56_880, 10_000];

    private static readonly Dictionary<string, IReadOnlyList<Instance>> Suites = new(StringComparer.OrdinalIgnoreCase)
    {
        ["classic"] = Instance.Of(Catalogue.Classic),
        ["pairs"] = Instance.Of(Catalogue.GfPairs),
        ["scalable"] = Instance.Of(Catalogue.GfScalable),
        ["relaxation"] = Instance.Of(Catalogue.Relaxation),
        ["field"] = Instance.Of(Catalogue.Field),
        ["hard"] = Instance.Of(HardProblems.All),
        ["outside"] = OutsideSuite.All,
        ["typed"] = TypedSuite.All,
        ["held-out"] = HeldOutSuite.All,
    };

    private int FirstSeed { get; init; } = 1;

    private SolveOptions Options { get; init; } = new();

    private bool HasPublishedBudgets { get; init; }

    /// <summary>Reads a command's arguments, of which any that are missing are as in <paramref name="usual"/>.</summary>
    /// <exception cref="FormatException">An argument is unknown or has an unusable value.</exception>
    public static Campaign Parse(string[] arguments, Campaign usual)
    {
        var campaign = usual with { Instances = [] };
        var rest = new Queue<string>(arguments);
        while (rest.TryDequeue(out string? word))
        {
            var options = campaign.Options;
            campaign = word switch
            {
                "--solver" => campaign with { Options = Solver(rest.TakeText(word))(options) },
                "--seeds" => campaign with { Seeds = rest.TakeNumber(word) },
                "--first-seed" => campaign with { FirstSeed = rest.TakeNumber(word) },
                "--budget" when rest.TryTake("published") => campaign with { HasPublishedBudgets = true },
                "--budget" => campaign with { Options = options with { MaxEvaluations = rest.TakeNumber(word) } },
                "--no-derivatives" => campaign with { Options = options with { UseDerivatives = false } },
                "--threads" => campaign with { Options = options with { Threads = rest.TakeNumber(word) } },
                "--seconds" => campaign with { Options = options with { TimeLimit = TimeSpan.FromSeconds(rest.TakeNumber(word)) } },
                _ => campaign with { Instances = [.. campaign.Instances, .. Find(word)] },
            };
        }

        if (campaign.FirstSeed - 1 > int.MaxValue - campaign.Seeds)
        {
            throw new FormatException($"The last seed must be at most {int.MaxValue}.");
        }

        campaign = campaign.Instances.Count == 0 ? campaign with { Instances = usual.Instances } : campaign;
        if (campaign.HasPublishedBudgets && campaign.Instances.Any(instance => !Catalogue.Classic.Contains(instance.Benchmark)))
        {
            throw new FormatException("Only the classic problems have published budgets.");
        }

        return campaign;
    }

    /// <summary>The options of each run of an instance, one for each seed.</summary>
    public IEnumerable<SolveOptions> RunsOf(Instance instance)
    {
        var options = HasPublishedBudgets
            ? Options with { MaxEvaluations = PublishedBudgets[Catalogue.Classic.ToList().IndexOf(instance.Benchmark)] }
            : instance.Complete(Options);
        return Enumerable.Range(FirstSeed, Seeds).Select(seed => options with { Seed = seed });
    }

    private static Func<SolveOptions, SolveOptions> Solver(string name)
        => SolverNames.All.GetValueOrDefault(name)
            ?? throw new FormatException($"There is no solver '{name}'. The solvers are: {string.Join(" ", SolverNames.All.Keys)}");

    private static IReadOnlyList<Instance> Find(string name)
    {
        if (Suites.TryGetValue(name, out var named))
        {
            return named;
        }

        Instance[] known = [.. Suites.Values.SelectMany(suite => suite)];
        if (Array.Find(known, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } instance)
        {
            return [instance];
        }

        string suites = string.Join(" ", Suites.Keys);
        string problems = string.Join(" ", known.Select(entry => entry.Name));
        throw new FormatException($"'{name}' is no option, suite or problem.\nSuites: {suites}\nProblems: {problems}");
    }
}
