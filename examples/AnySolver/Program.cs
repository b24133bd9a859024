using AnySolver;
using MinMaxDsl;
using MinMaxDsl.NLopt;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using OwnSolver;

(string Name, Func<ISolver?> Create)[] solvers =
[
    ("Default", () => null),
    ("Math.NET", () => Exchange(new MpAidea { Local = new MathNetBfgs() })),
    ("NLopt", () => Exchange(new NLoptOptimizer(NLoptAlgorithm.Direct) { Polish = new NLoptOptimizer(NLoptAlgorithm.Slsqp) })),
    ("Hand-written", () => new PlainExchange(new ShrinkingSearch())),
];

foreach (var (name, create) in solvers)
{
    try
    {
        var solution = new VibrationAbsorber().Solve(new() { Solver = create() });
        double milliseconds = solution.Elapsed.TotalMilliseconds;
        Console.WriteLine(FormattableString.Invariant(
            $"{name,-12} {solution.WorstCase.Value:0.00000} {solution.Evaluations,9:N0} evaluations {milliseconds,5:0} ms"));
    }
    catch (DllNotFoundException missing)
    {
        Console.WriteLine($"{name,-12} {missing.Message}");
    }
}

static MemeticMinMax Exchange(ISubOptimizer optimizer) => new() { Outer = optimizer, Inner = optimizer };
