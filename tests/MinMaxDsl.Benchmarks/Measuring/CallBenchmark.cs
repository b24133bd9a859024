using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace MinMaxDsl.Benchmarks.Measuring;

/// <summary>
/// Times any list of calls in one BenchmarkDotNet run, in this process. BenchmarkDotNet needs the class public and unsealed.
/// </summary>
public class CallBenchmark
{
    private static IReadOnlyList<Action> calls = [];
    private Action call;

    public static IEnumerable<int> Indices => Enumerable.Range(0, calls.Count);

    [ParamsSource(nameof(Indices))]
    public int Index { get; set; }

    [GlobalSetup]
    public void Choose() => call = calls[Index];

    [Benchmark]
    public void Call() => call();

    /// <summary>The fastest iteration of each call, in nanoseconds: other work on the machine only ever adds time.</summary>
    internal static double[] Measure(IReadOnlyList<Action> measured, string folder)
    {
        calls = measured;
        var log = new AccumulationLogger();
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithUnrollFactor(1).WithEvaluateOverhead(false)
            .WithIterationTime(TimeInterval.FromMilliseconds(20)).WithWarmupCount(10).WithIterationCount(40);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(log).WithArtifactsPath(folder);
        var reports = BenchmarkRunner.Run<CallBenchmark>(config).Reports;
        if (reports.Count(report => report.ResultStatistics is not null) != measured.Count)
        {
            throw new InvalidOperationException($"BenchmarkDotNet failed:\n{log.GetLog()}");
        }

        return [.. reports.OrderBy(report => (int)report.BenchmarkCase.Parameters[nameof(Index)])
            .Select(report => report.ResultStatistics.Min)];
    }
}
