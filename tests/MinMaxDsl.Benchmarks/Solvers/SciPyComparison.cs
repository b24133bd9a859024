using System.Globalization;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Times the default solver, warm and in a fresh process, beside nested differential evolution from SciPy.</summary>
/// <remarks>Times are processor times, so that other work on the machine favours neither side.</remarks>
internal static class SciPyComparison
{
    private const int RivalSeeds = 5;
    private const int OwnSeeds = 100;
    private const int Target = 200;

    private static readonly string[] Names = ["MWP1", "MWP10", "Absorber"];

    public static int Run(string[] arguments)
    {
        if (arguments is ["--first", var only])
        {
            IProblem problem = only switch
            {
                "MWP1" => new Mwp1(),
                "MWP10" => new Mwp10(),
                _ => new VibrationAbsorber(),
            };
            Console.WriteLine(Milliseconds(() => problem.Solve(new() { Threads = 1 })));
            return 0;
        }

        using var folder = new TemporaryFolder();
        string python = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(directory => Path.Combine(directory, OperatingSystem.IsWindows() ? "python.exe" : "python3"))
            .FirstOrDefault(path => File.Exists(path) && Tool.Run(path, folder.Path, "-c", "import scipy").Succeeded);
        if (python is null || !Machine.CheckOptimised())
        {
            Console.Error.WriteLine("This needs a Release build, and a python3 on the path that can import scipy.");
            return 2;
        }

        using (var script = new StreamReader(typeof(SciPyComparison).Assembly.GetManifestResourceStream("nested.py")))
        {
            File.WriteAllText(Path.Combine(folder.Path, "nested.py"), script.ReadToEnd());
        }

        string version = Tool.Run(python, folder.Path, "-c", "import scipy; print(scipy.__version__)").OrThrow();
        Console.WriteLine($"{Machine.Description}, SciPy {version}");
        var results = Array.ConvertAll(Names, name => Compare(Catalogue.Classic.Single(entry => entry.Name == name), python, folder.Path));
        string[] head = ["Problem", "SciPy ms", "SciPy error", "Warm ms", "Error", "Ratio", "First solve ms"];
        Markdown.Table([head, .. results.Select(result => result.Row)]);
        double least = results.Min(result => result.Ratio);
        Markdown.Target(least >= Target, $"at least {Target} times as fast as nested differential evolution", $"{least:0} times at least");
        return least >= Target ? 0 : 1;
    }

    private static (string[] Row, double Ratio) Compare(Benchmark benchmark, string python, string folder)
    {
        double Error(double[] design) => Math.Abs(Audit.WorstCase(benchmark.Problem, design) - benchmark.WorstCase);
        double[] Numbers(Tool run) => Array.ConvertAll(run.OrThrow().Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
        double[] RunRival(int seed) => Numbers(Tool.Run(python, folder, "nested.py", benchmark.Name, $"{seed}"));
        var rival = Enumerable.Range(1, RivalSeeds).Select(RunRival).ToList();

        // The early rounds let the JIT reach its last tier.
        List<Solution> solutions = [];
        void SolveAll()
            => solutions = [.. Enumerable.Range(1, OwnSeeds).Select(seed => benchmark.Problem.Solve(new() { Seed = seed, Threads = 1 }))];
        double[] rounds = [.. Enumerable.Range(0, 15).Select(_ => Milliseconds(SolveAll) / OwnSeeds)];
        double warm = SolveCampaign.Median(rounds[^5..]);
        double theirs = 1000 * SolveCampaign.Median(rival.Select(run => run[0]));
        string[] firstSolve = [typeof(SciPyComparison).Assembly.Location, "scipy", "--first", benchmark.Name];
        double first = SolveCampaign.Median(Enumerable.Range(0, 3).Select(_ => Numbers(Tool.Run("dotnet", folder, firstSolve))[0]));
        string[] row =
        [
            benchmark.Name,
            $"{theirs:N0}",
            $"{SolveCampaign.Median(rival.Select(run => Error(run[2..]))):0e0}",
            $"{warm:0.00}",
            $"{SolveCampaign.Median(solutions.Select(solution => Error(solution.DesignVector))):0e0}",
            $"{theirs / warm:N0}",
            $"{first:0}",
        ];
        return (row, theirs / warm);
    }

    private static double Milliseconds(Action work)
    {
        var before = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
    }
}
