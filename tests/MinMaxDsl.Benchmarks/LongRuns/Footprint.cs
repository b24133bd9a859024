using System.Diagnostics;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Benchmarks.LongRuns;

/// <summary>Measures the memory, the checkpoint and the time to resume, at one budget and at ten times that.</summary>
internal static class Footprint
{
    public static int Run(string[] arguments)
    {
        using var folder = new TemporaryFolder();
        string path = Path.Combine(folder.Path, "run.checkpoint");
        IProblem averaged = new Mwp6().WithAverage([0.0, 0, 0]);
        IProblem rugged = Catalogue.GfScalable[^1].Problem;
        var endless = new NestedDeEda { MaxDesigns = int.MaxValue, LeastImprovement = 0 };
        (string Name, long Budget, Func<SolveOptions, long> Run)[] runs =
        [
            ("Default", 300_000, options => rugged.Solve(options).Evaluations),
            (nameof(NestedDeEda), 2_000_000, options => new Mwp6().Solve(options with { Solver = endless }).Evaluations),
            (nameof(CheapAmca), 2_000_000, options => averaged.SolveFront(new()
            {
                Solver = new CheapAmca(),
                MaxEvaluations = options.MaxEvaluations,
                Checkpoint = options.Checkpoint,
                Progress = options.Progress,
                CancellationToken = options.CancellationToken,
            }).Evaluations),
        ];
        Array.ForEach(runs, entry => entry.Run(new() { MaxEvaluations = entry.Budget }));
        List<string[]> rows = [["Solver", "Evaluations", "Live MB", "Final file MB", "Seconds", "With checkpoint", "Seconds to resume"]];
        foreach (var (name, budget, run) in runs)
        {
            rows.Add(Measure(name, budget, run, path));
            rows.Add(Measure(name, 10 * budget, run, path));
        }

        Console.WriteLine(Machine.Description);
        Markdown.Table(rows);
        return arguments.Length == 0 ? 0 : 2;
    }

    private static string[] Measure(string name, long budget, Func<SolveOptions, long> run, string path)
    {
        var options = new SolveOptions { MaxEvaluations = budget };
        var saved = options with { Checkpoint = path };
        long evaluations = 0;
        double plain = Seconds(() => evaluations = run(options));
        double saving = Seconds(() => run(saved));
        long size = new FileInfo(path).Length;
        File.Delete(path);

        // This run is stopped after three quarters, and the next as soon as it has caught up.
        using CancellationTokenSource stop = new(), caughtUp = new();
        long live = 0;
        long nextSample = 0;
        run(saved with { CancellationToken = stop.Token, Progress = Watch });
        double resuming = Seconds(() => run(saved with { CancellationToken = caughtUp.Token, Progress = _ => caughtUp.Cancel() }));
        File.Delete(path);
        return [name, $"{evaluations:N0}", $"{live / 1e6:0.0}", $"{size / 1e6:0.0}", $"{plain:0.0}", $"{saving:0.0}", $"{resuming:0.0}"];

        void Watch(SolveProgress progress)
        {
            if (progress.Evaluations > nextSample)
            {
                live = Math.Max(live, GC.GetTotalMemory(forceFullCollection: true));
                nextSample += evaluations / 10;
            }

            if (progress.Evaluations > 0.75 * evaluations)
            {
                stop.Cancel();
            }
        }
    }

    private static double Seconds(Action action)
    {
        long started = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
