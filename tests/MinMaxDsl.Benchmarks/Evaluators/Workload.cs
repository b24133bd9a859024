using System.Runtime.InteropServices;

namespace MinMaxDsl.Benchmarks.Evaluators;

internal delegate void PlainLoop(ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values);

/// <summary>A kernel with one seeded design and batch of scenarios, which all its variants share.</summary>
internal sealed class Workload
{
    public const int Count = 1024;

    // Wide enough for fast-math rounding and for one more step of an iteration, far too narrow for a wrong formula.
    private const double Tolerance = 1e-9;

    private readonly double[] design;
    private readonly double[] expected = new double[Count];
    private readonly Memory<double> scenarios;
    private readonly Memory<double> values = Aligned(Count);
    private readonly PlainLoop loop;

    public Workload(string name, PlainLoop loop, IProblem strict, IProblem fast)
    {
        Name = name;
        this.loop = loop;
        Strict = strict;
        Fast = fast;
        var random = new Random(1);
        var info = strict.Info;
        double Draw(Domain domain) => double.Lerp(domain.Lower, domain.Upper, random.NextDouble());
        design = [.. info.DesignDomains.Select(Draw)];
        scenarios = Aligned(info.ScenarioCount * Count);
        for (int k = 0; k < Count; k++)
        {
            double[] scenario = [.. info.ScenarioDomains.Select(Draw)];
            strict.Evaluate(.., design, scenario, expected.AsSpan(k, 1));
            for (int j = 0; j < scenario.Length; j++)
            {
                scenarios.Span[j * Count + k] = scenario[j];
            }
        }
    }

    public string Name { get; }

    public IProblem Strict { get; }

    public IProblem Fast { get; }

    public ReadOnlySpan<double> Design => design;

    public ReadOnlySpan<double> Scenarios => scenarios.Span;

    public Span<double> Values => values.Span;

    public void RunLoop() => loop(Design, Scenarios, Values);

    public void RunStrict() => Strict.EvaluateScenarios(.., Design, Scenarios, Values);

    public void RunFast() => Fast.EvaluateScenarios(.., Design, Scenarios, Values);

    /// <summary>Throws unless the call fills <see cref="Values"/> with what the C# method returns.</summary>
    public void Check(string variant, Action call)
    {
        Values.Fill(double.NaN);
        call();
        for (int k = 0; k < Count; k++)
        {
            if (!(Math.Abs(Values[k] - expected[k]) / Math.Max(1, Math.Abs(expected[k])) <= Tolerance))
            {
                throw new InvalidOperationException(
                    $"{Name}, {variant}: point {k} is {Values[k]:R}, but the method returns {expected[k]:R}.");
            }
        }
    }

    // Where an array happens to start within a cache line would otherwise change timings from run to run.
    private static Memory<double> Aligned(int length)
    {
        double[] array = GC.AllocateArray<double>(length + 8, pinned: true);
        return array.AsMemory((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & 63) / sizeof(double), length);
    }
}
