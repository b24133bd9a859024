namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>The totals of a campaign.</summary>
internal sealed class Tally
{
    private const int FailuresShown = 3;

    private int problems, problemsSolved, runs, runsSolved, falseClaims;

    public bool IsClean => runsSolved == runs && falseClaims == 0;

    /// <summary>Counts one problem's runs, and describes its first failures, false claims foremost, on the error stream.</summary>
    public void Add(string name, IReadOnlyList<AuditedRun> seeds)
    {
        int solved = seeds.Count(run => run.Verdict.IsSolved);
        problems++;
        problemsSolved += solved == seeds.Count ? 1 : 0;
        runs += seeds.Count;
        runsSolved += solved;
        falseClaims += seeds.Count(run => run.Verdict.IsFalseClaim);
        foreach (var run in seeds.Where(run => run.IsFailure).OrderByDescending(run => run.Verdict.IsFalseClaim).Take(FailuresShown))
        {
            Console.Error.WriteLine($"{name}, {run.Account}{(run.Verdict.IsFalseClaim ? " (a false claim)" : "")}");
        }
    }

    public override string ToString()
        => $"{problemsSolved} of {problems} problems solved in every seed; {runsSolved} of {runs} runs solved; false claims: {falseClaims}";
}
