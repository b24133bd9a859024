using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.NLopt;
using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Times the default solver beside nested NLopt on the classic problems, and audits every design.</summary>
/// <remarks>
/// Times are processor times on one thread. The time to an answer is that of a run over the share of runs that reach 1e-6.
/// </remarks>
internal static class NLoptComparison
{
    private const int Target = 10;

    public static int Run(string[] arguments)
    {
        int seeds = 10;
        bool isUnderstood = arguments is [] || (arguments is [var text] && int.TryParse(text, out seeds) && seeds > 0);
        if (!isUnderstood || !NLoptLibrary.IsAvailable || !Machine.CheckOptimised())
        {
            Console.Error.WriteLine("This needs a Release build and NLopt, and takes a positive number of seeds at most.");
            return 2;
        }

        // These rounds let the JIT reach its last tier.
        for (int seed = 0; seed < 40; seed++)
        {
            foreach (var (benchmark, cost) in Catalogue.Classic.Zip(NestedNLopt.Classic))
            {
                benchmark.Problem.Solve(new() { Seed = seed, Threads = 1 });
                NestedNLopt.Recipes[0].Solve(benchmark.Problem.Info, cost, seed);
            }
        }

        var rows = Catalogue.Classic.Zip(NestedNLopt.Classic, (benchmark, cost) => (
            benchmark.Name,
            Own: Measure(benchmark, seeds, seed => benchmark.Problem.Solve(new() { Seed = seed, Threads = 1 }).DesignVector),
            Rivals: MeasureRecipes(benchmark, cost, seeds))).ToList();
        int general = Enumerable.Range(0, NestedNLopt.Recipes.Length)
            .MaxBy(i => (rows.Sum(row => row.Rivals[i].Solved), -rows.Sum(row => row.Rivals[i].Milliseconds)));
        string setting = $"{Machine.Description}, NLopt {NLoptLibrary.Version}, {seeds} seeds";
        Console.WriteLine($"{setting}. The recipe that solves most: {NestedNLopt.Recipes[general]}.");
        Markdown.Table(
        [
            ["Problem", "Default ms", "Solved", "One recipe ms", "Solved", "Ratio", "Best recipe", "ms", "Solved", "Ratio"],
            .. rows.Select(row =>
            {
                var (best, outcome) = row.Rivals.Index().MinBy(entry => entry.Item.ToAnswer);
                string[] ofBestRecipe = [$"{NestedNLopt.Recipes[best]}", .. outcome.Against(row.Own)];
                return (string[])[row.Name, .. row.Own.Cells, .. row.Rivals[general].Against(row.Own), .. ofBestRecipe];
            }),
        ]);
        int Ahead(Func<Outcome[], double> time) => rows.Count(row => time(row.Rivals) >= Target * row.Own.ToAnswer);
        int ofGeneral = Ahead(rivals => rivals[general].ToAnswer);
        int ofBest = Ahead(rivals => rivals.Min(rival => rival.ToAnswer));
        var answered = rows.FindAll(row => row.Rivals[general].Solved > 0);
        double overall = answered.Sum(row => row.Rivals[general].ToAnswer) / answered.Sum(row => row.Own.ToAnswer);
        string asFast = $"{Target} times as fast";
        string inTotal = $"in total over the {answered.Count} that it answers";
        Markdown.Target(overall >= Target, $"{asFast} as the one recipe, {inTotal}", $"{overall:0.0}");
        Markdown.Target(ofGeneral == rows.Count, $"{asFast} to an answer as the one recipe", $"on {ofGeneral} of {rows.Count}");
        Markdown.Target(ofBest == rows.Count, $"{asFast} to an answer as each problem's best recipe", $"on {ofBest} of {rows.Count}");
        return ofBest == rows.Count ? 0 : 1;
    }

    private static Outcome[] MeasureRecipes(Benchmark benchmark, NestedNLopt.Cost cost, int seeds) => Array.ConvertAll(
        NestedNLopt.Recipes, recipe => Measure(benchmark, seeds, seed => recipe.Solve(benchmark.Problem.Info, cost, seed)));

    private static Outcome Measure(Benchmark benchmark, int seeds, Func<int, double[]> solve)
    {
        var before = Environment.CpuUsage.TotalTime;
        double[][] designs;
        int rounds = 0;
        do
        {
            designs = [.. Enumerable.Range(1, seeds).Select(solve)];
            rounds++;
        }
        while (Environment.CpuUsage.TotalTime - before < TimeSpan.FromMilliseconds(30));

        double milliseconds = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / rounds / seeds;
        int solved = designs.Count(design => Math.Abs(Audit.WorstCase(benchmark.Problem, design) - benchmark.WorstCase) <= 1e-6);
        return new(milliseconds, solved / (double)seeds);
    }

    private sealed record Outcome(double Milliseconds, double Solved)
    {
        public double ToAnswer => Milliseconds / Solved;

        public string[] Cells => [$"{Milliseconds:0.00}", $"{Solved:0%}"];

        public string[] Against(Outcome own) => [.. Cells, Solved > 0 ? $"{ToAnswer / own.ToAnswer:0.0#}" : "never"];
    }
}
