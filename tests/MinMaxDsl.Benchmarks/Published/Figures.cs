using MinMaxDsl.Benchmarks.Solvers;

namespace MinMaxDsl.Benchmarks.Published;

/// <summary>The statistics of some trials, printed a row at a time.</summary>
internal static class Figures
{
    public static double Median(this Trial[] trials, Func<Trial, double> figure) => SolveCampaign.Median(trials.Select(figure));

    public static int Solved(this Trial[] trials) => trials.Count(trial => trial.Verdict.IsSolved);

    public static int Converged(this Trial[] trials)
        => trials.Count(trial => trial.Solution.Status is SolveStatus.Converged or SolveStatus.Infeasible);

    public static int FalseClaims(this Trial[] trials) => trials.Count(trial => trial.Verdict.IsFalseClaim);

    public static string Short(double value) => value == 0 ? "0" : $"{value:0e0}";

    public static void Head(params string[] names)
    {
        Console.WriteLine();
        Row(names);
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", names.Length - 1))}");
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
