using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Solves each problem from many seeds. A run succeeds if the audit, not the solver, puts its design at the reference.</summary>
internal static class SolveCampaign
{
    public static int Run(string[] arguments)
    {
        Campaign campaign;
        try
        {
            campaign = Campaign.Parse(arguments);
        }
        catch (FormatException fault)
        {
            Console.Error.WriteLine($"{fault.Message}\nUsage: solve {Campaign.Usage}");
            return 2;
        }

        Console.WriteLine("| Problem | Successes | False claims | Error, median / largest | Design MSE, median / mean "
            + "| Evaluations, median / most | Median ms |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        bool[] passes = [.. campaign.Benchmarks.Select(benchmark => Report(campaign, benchmark))];
        return passes.Contains(false) ? 1 : 0;
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    // Prints a row, and returns whether every run succeeded.
    private static bool Report(Campaign campaign, Benchmark benchmark)
    {
        Solution Solve(int seed) => benchmark.Problem.Solve(campaign.OptionsFor(benchmark, seed));
        var solutions = Enumerable.Range(1, campaign.Seeds).Select(Solve).ToList();
        var verdicts = solutions.ConvertAll(solution => Audit.Judge(benchmark, solution));
        var failures = verdicts.Index().Where(run => !run.Item.IsSolved || run.Item.IsFalseClaim).ToList();
        foreach (var (i, verdict) in failures.Take(3))
        {
            Console.Error.WriteLine($"{benchmark.Name}, seed {i + 1}: {solutions[i].Status} at {solutions[i].WorstCase.Value}; "
                + $"truly {verdict.WorstCase} with violation {verdict.Violation:0.0e0}, for an optimum of {benchmark.WorstCase}");
        }

        double[] errors = [.. verdicts.Select(verdict => verdict.Error)];
        double[] squares = [.. verdicts.Select(verdict => verdict.DesignError)];
        double[] evaluations = [.. solutions.Select(solution => (double)solution.Evaluations)];
        string[] cells =
        [
            benchmark.Name,
            $"{verdicts.Count(verdict => verdict.IsSolved)}/{campaign.Seeds}",
            $"{verdicts.Count(verdict => verdict.IsFalseClaim)}",
            $"{Median(errors):0e0} / {errors.Max():0e0}",
            benchmark.Design.Count == 0 ? "" : $"{Median(squares):0e0} / {squares.Average():0e0}",
            $"{Median(evaluations):N0} / {evaluations.Max():N0}",
            $"{Median(solutions.Select(solution => solution.Elapsed.TotalMilliseconds)):0.0}",
        ];
        Console.WriteLine($"| {string.Join(" | ", cells).Replace("0e0", "0", StringComparison.Ordinal)} |");
        return failures.Count == 0;
    }
}
