using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Solves each problem from many seeds. A run succeeds if the audit, not the solver, puts its design at the reference.</summary>
internal static class SolveCampaign
{
    private const double Accuracy = 1e-6;

    public static int Run(string[] arguments)
    {
        bool hasSeeds = int.TryParse(arguments.FirstOrDefault(), out int seeds);
        string[] names = hasSeeds ? arguments[1..] : arguments;
        Benchmark[] known = [.. Catalogue.Classic, .. HardProblems.All];

        // The knapsack takes minutes a seed, so it runs only when named.
        var chosen = names is [] ? [.. Catalogue.Classic]
            : names is ["hard"] ? [.. HardProblems.All.Where(entry => entry.Problem is not Knapsack)]
            : Array.ConvertAll(names, name => Array.Find(known, entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
        if ((hasSeeds && seeds < 1) || Array.IndexOf(chosen, null) >= 0)
        {
            Console.Error.WriteLine($"Give a positive number of seeds, then 'hard' or any of: {string.Join(" ", known.Select(entry => entry.Name))}");
            return 2;
        }

        Console.WriteLine("| Problem | Successes | Largest error | Median evaluations | Median ms |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        return chosen.Sum(benchmark => Failures(benchmark, hasSeeds ? seeds : 100)) == 0 ? 0 : 1;
    }

    private static int Failures(Benchmark benchmark, int seeds)
    {
        var solutions = Enumerable.Range(1, seeds).Select(seed => benchmark.Problem.Solve(new() { Seed = seed })).ToList();
        var errors = solutions.ConvertAll(solution => Audit.Error(benchmark.Problem, solution, benchmark.WorstCase));
        int failures = 0;
        for (int i = 0; i < seeds; i++)
        {
            if (!(errors[i] <= Accuracy) || solutions[i].Status != SolveStatus.Converged)
            {
                failures++;
                Console.Error.WriteLine($"{benchmark.Name}, seed {i + 1}: {solutions[i].Status} at {solutions[i].WorstCase.Value} for {benchmark.WorstCase}, error {errors[i]:0.0e0}");
            }
        }

        double evaluations = Median(solutions.Select(solution => (double)solution.Evaluations));
        double milliseconds = Median(solutions.Select(solution => solution.Elapsed.TotalMilliseconds));
        Console.WriteLine($"| {benchmark.Name} | {seeds - failures}/{seeds} | {errors.Max():0.0e0} | {evaluations:N0} | {milliseconds:0.0} |");
        return failures;
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
