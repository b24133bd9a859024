using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>A problem with the mean of its first objective over fixed scenarios as a further objective (Benford and others 2024).</summary>
internal sealed class AverageProblem : DerivedProblem
{
    private readonly double[][] scenarios;

    // The same scenarios as one batch.
    private readonly double[] columns;

    public AverageProblem(IProblem problem, IEnumerable<double[]> scenarios)
        : base(problem, dropsConstraints: false)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        this.scenarios = [.. scenarios.Select((scenario, k) => Fault(scenario) is { } fault ? throw new ArgumentException(Invariant($"Scenario {k} {fault}."), nameof(scenarios)) : scenario.ToArray())];
        columns = this.scenarios.Length == 0 ? throw new ArgumentException("An average needs at least one scenario.", nameof(scenarios))
            : [.. Enumerable.Range(0, SourceInfo.ScenarioCount).SelectMany(j => this.scenarios.Select(scenario => scenario[j]))];
    }

    protected override int AddedCost => scenarios.Length * SourceCost(0);

    public override IReadOnlyDictionary<string, string?> HashData() => new Dictionary<string, string?>(base.HashData())
    {
        [Invariant($"the scenarios of objective {Added}")] = Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(columns.AsSpan()))),
    };

    protected override OutputInfo Describe(int method)
    {
        var first = SourceInfo.Outputs[0];
        return Fault(scenarios[0]) is { } fault ? throw new InvalidOperationException($"The data of {SourceInfo.Name} has changed since WithAverage was called: its scenario {fault}.") : new($"Average{first.Name}", OutputRole.Objective)
        {
            Unit = first.Unit,
            Maximize = first.Maximize,
            Method = method,
            HasGradient = first.HasGradient,
            Reads = [.. SourceInfo.DesignVariables.Select(variable => variable.Name).Where(name => first.Reads?.Contains(name) ?? true)],
        };
    }

    protected override void EvaluateAdded(Call call, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradient)
    {
        double[] buffer = ArrayPool<double>.Shared.Rent(Math.Max(values.Length + gradient.Length, scenarios.Length));
        values.Clear();
        gradient.Clear();
        if (call is Call.Scenarios or Call.ScenarioGradient && columns.Length > 0)
        {
            // No scenario changes the mean, so one sum serves them all.
            Source.EvaluateScenarios(0..1, design, columns, buffer.AsSpan(0, scenarios.Length));
            double sum = 0;
            foreach (double value in buffer.AsSpan(0, scenarios.Length))
            {
                sum += value;
            }

            values.Fill(sum / scenarios.Length);
        }
        else
        {
            Span<double> term = buffer.AsSpan(0, values.Length), slopes = buffer.AsSpan(values.Length, gradient.Length);
            for (int k = 0; k < scenarios.Length; k++)
            {
                EvaluateSource(call, 0..1, design, scenarios[k], term, slopes);
                Add(values, term, k == scenarios.Length - 1 ? scenarios.Length : 1);
                Add(gradient, slopes, k == scenarios.Length - 1 ? scenarios.Length : 1);
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    protected override Interval EncloseAdded(ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient)
    {
        var buffer = ArrayPool<Interval>.Shared.Rent(scenario.Length + gradient.Length);
        Span<Interval> point = buffer.AsSpan(0, scenario.Length), slopes = buffer.AsSpan(scenario.Length, gradient.Length);
        Interval sum = 0;
        gradient.Clear();
        foreach (double[] sample in scenarios)
        {
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = sample[j];
            }

            sum += EncloseSource(0, design, point, slopes);
            for (int j = 0; j < Math.Min(design.Length, gradient.Length); j++)
            {
                gradient[j] += slopes[j] / scenarios.Length;
            }
        }

        ArrayPool<Interval>.Shared.Return(buffer);
        return sum / scenarios.Length;
    }

    private static void Add(Span<double> sums, ReadOnlySpan<double> terms, double divisor)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = (sums[i] + terms[i]) / divisor;
        }
    }

    // Measured scenarios may lie outside the bounds of the worst case, so only their form is checked.
    private string? Fault(double[]? scenario)
        => scenario is null ? "is null"
            : scenario.Length != SourceInfo.ScenarioCount ? Invariant($"has {scenario.Length} values, but a scenario of {SourceInfo.Name} has {SourceInfo.ScenarioCount}")
            : Array.TrueForAll(scenario, double.IsFinite) ? null : "has a value that is not finite";
}
