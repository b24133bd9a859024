using MinMaxDsl.Problems;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Solves each problem from many seeds. A run succeeds if the audit, not the solver, puts its design at the reference.</summary>
internal static class SolveCampaign
{
    public static int Run(string[] arguments)
    {
        Campaign campaign;
        try
        {
            campaign = Campaign.Parse(arguments, usual: new(Instance.Of(Catalogue.Classic), Seeds: 100));
        }
        catch (FormatException fault)
        {
            Console.Error.WriteLine($"{fault.Message}\nUsage: solve {Campaign.Usage}");
            return 2;
        }

        Console.WriteLine("| Problem | Successes | False claims | Error, median / largest | Design MSE, median / mean "
            + "| Evaluations, median / most | Median ms |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        Tally tally = new();
        foreach (var instance in campaign.Instances)
        {
            AuditedRun[] runs = [.. campaign.RunsOf(instance).Select(options => instance.Run(instance.Benchmark.Problem, options))];
            tally.Add(instance.Name, runs);
            PrintRow(instance.Benchmark, runs);
        }

        Console.WriteLine($"\n{tally}");
        return tally.IsClean ? 0 : 1;
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static void PrintRow(Benchmark benchmark, AuditedRun[] runs)
    {
        var verdicts = Array.ConvertAll(runs, run => run.Verdict);
        double[] errors = [.. verdicts.Select(verdict => verdict.Error)];
        double[] squares = [.. verdicts.Select(verdict => verdict.DesignError)];
        double[] evaluations = [.. runs.Select(run => (double)run.Evaluations)];
        string[] cells =
        [
            benchmark.Name,
            $"{verdicts.Count(verdict => verdict.IsSolved)}/{runs.Length}",
            $"{verdicts.Count(verdict => verdict.IsFalseClaim)}",
            $"{Median(errors):0e0} / {errors.Max():0e0}",
            benchmark.Design.Count == 0 ? "" : $"{Median(squares):0e0} / {squares.Average():0e0}",
            $"{Median(evaluations):N0} / {evaluations.Max():N0}",
            $"{Median(runs.Select(run => run.Elapsed.TotalMilliseconds)):0.0}",
        ];
        Console.WriteLine($"| {string.Join(" | ", cells).Replace("0e0", "0", StringComparison.Ordinal)} |");
    }
}
