using System.Diagnostics;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Orleans;

namespace MinMaxDsl.Benchmarks.LongRuns;

/// <summary>Times the default solver on a waiting model across worker processes, and on a computing one across threads.</summary>
internal static class ClusterScaling
{
    private const int Evaluations = 10_000;

    private static readonly Costly Waiting = new(waitMilliseconds: 20, spins: 0);

    public static int Run(string[] arguments)
    {
        if (arguments is ["worker", var text] && int.TryParse(text, out int slots))
        {
            Waiting.ServeAsync(new() { Slots = slots, Patience = TimeSpan.FromMinutes(1) }).GetAwaiter().GetResult();
            return 0;
        }

        if (arguments.Length > 0 || !Machine.CheckOptimised())
        {
            Console.Error.WriteLine("This needs a Release build, and takes no arguments.");
            return 2;
        }

        var options = new SolveOptions { MaxEvaluations = Evaluations, Threads = 1 };
        var computing = new Costly(waitMilliseconds: 0, spins: 100_000);
        computing.Solve(options with { MaxEvaluations = 300, Threads = 2 });
        Solution one = computing.Solve(options);
        Solution two = computing.Solve(options with { Threads = 2 });
        Solution alone = Waiting.Solve(options);
        Solution four = SolveAsync(options, 1).GetAwaiter().GetResult();
        Solution sixteen = SolveAsync(options, 4).GetAwaiter().GetResult();

        Console.WriteLine(Machine.Description);
        Markdown.Table(
        [
            ["Run", "Evaluations", "Seconds", "Speed-up", "Same bits"],
            Row("Waits 20 ms, no cluster", alone, alone),
            Row("4 workers, 1 slot each", four, alone),
            Row("4 workers, 4 slots each", sixteen, alone),
            Row("Computes, 1 thread", one, one),
            Row("Computes, 2 threads", two, one),
        ]);
        bool workersScale = alone.Elapsed >= 3 * four.Elapsed;
        bool threadsScale = one.Elapsed >= 1.7 * two.Elapsed;
        Markdown.Target(workersScale, "3 times as fast on 4 single-slot workers", $"{alone.Elapsed / four.Elapsed:0.00}");
        Markdown.Target(threadsScale, "1.7 times as fast on 2 threads", $"{one.Elapsed / two.Elapsed:0.00}");
        return workersScale && threadsScale ? 0 : 1;
    }

    private static string[] Row(string name, Solution run, Solution plain)
    {
        bool isSame = run.DesignVector.SequenceEqual(plain.DesignVector) && run.WorstCase.Value == plain.WorstCase.Value;
        double speedUp = plain.Elapsed / run.Elapsed;
        return [name, $"{run.Evaluations}", $"{run.Elapsed.TotalSeconds:0.0}", $"{speedUp:0.00}", isSame ? "yes" : "NO"];
    }

    private static async Task<Solution> SolveAsync(SolveOptions options, int slots)
    {
        await using var distributed = await Waiting.DistributeAsync();
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        for (int i = 0; i < 4; i++)
        {
            Process.Start(host, [typeof(ClusterScaling).Assembly.Location, "cluster", "worker", $"{slots}"]).Dispose();
        }

        await distributed.WaitForWorkersAsync(4);
        return distributed.Solve(options);
    }
}
