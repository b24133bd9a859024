using System.Diagnostics;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Times warm solves of the classic problems with and without the check on generated code. Both take the same path.</summary>
internal static class CodeCheckCost
{
    private const int WarmUpRounds = 200, Rounds = 200;

    public static int Run(string[] arguments)
    {
        foreach (var benchmark in Catalogue.Classic)
        {
            Measure(benchmark.Problem, WarmUpRounds);
        }

        Console.WriteLine("| Problem | Without, ms | With, ms | Ratio |");
        Console.WriteLine("|---|--:|--:|--:|");
        double totalWithout = 0, totalWith = 0;
        foreach (var benchmark in Catalogue.Classic)
        {
            var (without, with) = Measure(benchmark.Problem, Rounds);
            Console.WriteLine($"| {benchmark.Name} | {without:0.000} | {with:0.000} | {with / without:0.000} |");
            totalWithout += without;
            totalWith += with;
        }

        Console.WriteLine($"| All | {totalWithout:0.000} | {totalWith:0.000} | {totalWith / totalWithout:0.000} |");
        return 0;
    }

    // The two kinds of run alternate, so that a change in the machine's load reaches both.
    private static (double Without, double With) Measure(IProblem problem, int rounds)
    {
        List<double> without = [], with = [];
        for (int round = 0; round < rounds; round++)
        {
            without.Add(Milliseconds(problem, isChecked: false));
            with.Add(Milliseconds(problem, isChecked: true));
        }

        return (SolveCampaign.Median(without), SolveCampaign.Median(with));
    }

    private static double Milliseconds(IProblem problem, bool isChecked)
    {
        long started = Stopwatch.GetTimestamp();
        problem.Solve(new() { Threads = 1, ChecksGeneratedCode = isChecked });
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }
}
