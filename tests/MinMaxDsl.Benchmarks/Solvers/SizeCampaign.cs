using System.Diagnostics;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Large;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Solves large problems on one thread. Each runs in a process of its own, so that the peak memory is its own.</summary>
internal static class SizeCampaign
{
    private const string InThisProcess = "--here";
    private const int N = 1500;

    // From the exact linear counterpart, by HiGHS.
    private const double SmallerPlanOptimum = 1826.5383215, LargerPlanOptimum = 1836.551942;

    private static readonly (string Name, double Seconds, Func<Case> Create)[] Cases =
    [
        ("separable", 120, () => new(new Saddle(N, condition: 5), 1)),
        ("scaled", 120, () => new(new Saddle(N, condition: 1e4), 1)),
        ("tridiagonal", 120, () => new(new Saddle(N, condition: 5, chain: 5), 1)),
        ("low-rank", 120, () => new(new Saddle(N, condition: 5, dense: 1000), 1)),
        ("stiff-chain", 120, () => new(new Saddle(N, condition: 1, chain: 200), 1)),
        ("lambda", 120, () => AsLambda(new(N, condition: 5, chain: 1))),
        ("corners", 120, () => new(new Corners(N, smallest: 0.2), new Corners(N, smallest: 0.2).Optimum)),
        ("ball", 120, () => new(new Projection(N), new Projection(N).Optimum)),
        ("plan-200x80-3s", 3, () => new(new ProductionPlan(200, 80), SmallerPlanOptimum)),
        ("plan-200x80", 120, () => new(new ProductionPlan(200, 80), SmallerPlanOptimum)),
        ("plan-300x100-5s", 5, () => new(new ProductionPlan(300, 100), LargerPlanOptimum)),
        ("plan-300x100", 120, () => new(new ProductionPlan(300, 100), LargerPlanOptimum)),
        ("outputs-1000", 120, () => new(new Polygon(1000), Polygon.Optimum)),
        ("methods-1000", 120, () => new(new Polygon(1000), Polygon.Optimum, new Polygon(1000).AsLambdas())),
        ("variables-10000-2s", 2, () => new(new Corners(10_000, smallest: 0.2), new Corners(10_000, smallest: 0.2).Optimum)),
        ("variables-100000-2s", 2, () => new(new Corners(100_000, smallest: 0.2), new Corners(100_000, smallest: 0.2).Optimum)),
        ("outputs-100000-2s", 2, () => new(new Polygon(100_000), Polygon.Optimum)),
    ];

    public static int Run(string[] arguments)
    {
        string[] names = Array.ConvertAll(Cases, entry => entry.Name);
        if (arguments.Except([InThisProcess, .. names]).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"There is no case {unknown}. The cases are {string.Join(", ", names)}.");
            return 2;
        }

        if (arguments is [InThisProcess, var name])
        {
            Console.WriteLine(string.Join('|', Measure(name)));
            return 0;
        }

        string[] head = ["Case", "Status", "Evaluations", "Seconds", "Processor seconds", "Peak MB", "Relative error"];
        Console.WriteLine(Machine.Description);
        Markdown.Table([head, .. (arguments.Length == 0 ? names : arguments).Select(MeasureApart)]);
        return 0;
    }

    private static Case AsLambda(Saddle saddle) => new(saddle, Optimum: 1, saddle.AsLambda());

    private static string[] MeasureApart(string name)
        => Tool.Run("dotnet", ".", typeof(SizeCampaign).Assembly.Location, "sizes", InThisProcess, name).OrThrow().Split('|');

    // An infeasible design has an infinite error.
    private static string[] Measure(string name)
    {
        var (_, limit, create) = Array.Find(Cases, entry => entry.Name == name);
        var (known, optimum, problem) = create();
        var before = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        var solution = (problem ?? (IProblem)known).Solve(new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(limit) });
        string seconds = $"{clock.Elapsed.TotalSeconds:0.0}";
        string processorSeconds = $"{(Environment.CpuUsage.TotalTime - before).TotalSeconds:0.0}";
        string megabytes = $"{Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0}";
        double error = Math.Abs((known.WorstCaseOf(solution.DesignVector) / optimum) - 1);
        return [name, $"{solution.Status}", $"{solution.Evaluations:N0}", seconds, processorSeconds, megabytes, $"{error:0e0}"];
    }

    /// <summary>A problem with its audit and its optimum, and what to solve in its place, if anything.</summary>
    private sealed record Case(IKnowsWorstCase Known, double Optimum, IProblem Problem = null);
}
