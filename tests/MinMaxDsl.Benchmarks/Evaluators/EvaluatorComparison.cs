using MinMaxDsl.Benchmarks.Evaluators.Kernels;
using MinMaxDsl.Benchmarks.Evaluators.Rivals;
using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Evaluators;

/// <summary>Times the generated evaluators beside a plain C# loop, C and NumPy.</summary>
internal static class EvaluatorComparison
{
    private const string Quick = "--quick";

    public static int Run(string[] args)
    {
        bool quick = args.Contains(Quick);
        string[] filters = [.. args.Where(argument => argument != Quick)];
        var all = Workloads();
        if (filters.FirstOrDefault(filter => !all.Any(work => Matches(work, filter))) is { } unknown)
        {
            Console.Error.WriteLine($"No kernel matches '{unknown}'. The kernels are {string.Join(", ", all.Select(work => work.Name))}.");
            return 2;
        }

        if (!Machine.CheckOptimised())
        {
            return 2;
        }

        var chosen = all.Where(work => filters.Length == 0 || filters.Any(filter => Matches(work, filter)));
        Row[] rows = [.. chosen.Select(work => new Row(work))];
        using var folder = new TemporaryFolder();
        RivalSources.Write(folder.Path);
        MeasureInProcess(rows, folder.Path, quick);
        Console.WriteLine(Machine.Description);
        if (Tool.Run("gcc", folder.Path, "-dumpfullversion") is { Succeeded: true } gcc)
        {
            Console.WriteLine($"gcc {gcc.Output} {CLibrary.Options}, at its faster vector width");
        }

        if (!quick && NumPy.Find(folder.Path) is { } numPy)
        {
            Console.WriteLine($"NumPy {numPy.Version}");
            Array.ForEach(rows, row => row.Offer(Variant.NumPy, numPy.Measure(row.Work), ""));
        }

        string sample = quick ? "Stopwatch run" : "BenchmarkDotNet iteration";
        Console.WriteLine($"ns per point (speed-up over the plain loop) in a batch of {Workload.Count}; best {sample}");
        EvaluatorReport.Print(rows);
        return 0;
    }

    private static bool Matches(Workload work, string filter) => work.Name.Contains(filter, StringComparison.OrdinalIgnoreCase);

    private static Workload[] Workloads() =>
    [
        new(nameof(Polynomial), Polynomial.Loop, new DefaultPolynomial(), new FastPolynomial()),
        new(nameof(Absorber), Absorber.Loop, new DefaultAbsorber(), new FastAbsorber()),
        new(nameof(Rastrigin), Rastrigin.Loop, new DefaultRastrigin(), new FastRastrigin()),
        new(nameof(Correlation), Correlation.Loop, new DefaultCorrelation(), new FastCorrelation()),
        new(nameof(Branchy), Branchy.Loop, new DefaultBranchy(), new FastBranchy()),
        new(nameof(FixedPoint), FixedPoint.Loop, new DefaultFixedPoint(), new FastFixedPoint()),
        new(nameof(Simulation), Simulation.Loop, new DefaultSimulation(), new FastSimulation()),
        new(nameof(Compressor), Compressor.Loop, new DefaultCompressor(), new FastCompressor()),
    ];

    private static void MeasureInProcess(Row[] rows, string folder, bool quick)
    {
        var strict = CLibrary.Build(folder, fastMath: false);
        var fast = CLibrary.Build(folder, fastMath: true);
        Case[] cases = [.. rows.SelectMany(row => Cases(row, strict, fast))];
        Array.ForEach(cases, each => each.Row.Work.Check($"{each.Variant}", each.Call));

        // In a full run this is the warm-up, which takes every method to the JIT's last tier.
        Action[] calls = [.. cases.Select(each => each.Call)];
        var timings = QuickTimer.Measure(calls, TimeSpan.FromSeconds(2 + 0.3 * rows.Length));
        if (!quick)
        {
            // The bytes stay as counted on this thread: BenchmarkDotNet's memory diagnoser counts the whole process, itself included.
            timings = [.. timings.Zip(CallBenchmark.Measure(calls, folder), (timing, time) => timing with { Nanoseconds = time })];
        }

        foreach (var (each, timing) in cases.Zip(timings))
        {
            each.Row.Offer(each.Variant, timing, each.Remark);
        }
    }

    private static Case[] Cases(Row row, CLibrary[] strict, CLibrary[] fast)
    {
        var work = row.Work;
        static string Remark(IProblem problem) => problem.Info.IsVectorized ? "" : "scalar";
        return
        [
            new(row, Variant.Loop, work.RunLoop, ""),
            new(row, Variant.Default, work.RunStrict, Remark(work.Strict)),
            new(row, Variant.FastMath, work.RunFast, Remark(work.Fast)),
            .. strict.Select(library => new Case(row, Variant.StrictC, library.Bind(work), library.Vectorisation(work.Name))),
            .. fast.Select(library => new Case(row, Variant.FastC, library.Bind(work), library.Vectorisation(work.Name))),
        ];
    }

    private sealed record Case(Row Row, Variant Variant, Action Call, string Remark);
}
