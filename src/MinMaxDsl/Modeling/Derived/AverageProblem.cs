using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>A problem with the mean of its first objective over fixed scenarios as a further one (Benford and others 2024).</summary>
internal sealed class AverageProblem : DerivedProblem
{
    private readonly double[][] scenarios;

    // The same scenarios as one batch.
    private readonly double[] columns;

    public AverageProblem(IProblem problem, IEnumerable<double[]> scenarios)
        : base(problem, dropsConstraints: false)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        List<double[]> copies = [];
        foreach (double[] scenario in scenarios)
        {
            if (FaultOf(scenario) is { } fault)
            {
                throw new ArgumentException(Invariant($"Scenario {copies.Count} {fault}."), nameof(scenarios));
            }

            copies.Add([.. scenario]);
        }

        if (copies.Count == 0)
        {
            throw new ArgumentException("An average needs at least one scenario.", nameof(scenarios));
        }

        this.scenarios = [.. copies];
        columns = [.. Enumerable.Range(0, SourceInfo.ScenarioCount).SelectMany(j => copies.Select(scenario => scenario[j]))];
    }

    protected override int AddedCost => scenarios.Length * ProblemCalls.CostOf(Source, 0);

    public override IReadOnlyDictionary<string, string?> HashData()
    {
        string hash = Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(columns.AsSpan())));
        return new Dictionary<string, string?>(base.HashData()) { [Invariant($"the scenarios of objective {AddedOutput}")] = hash };
    }

    protected override OutputInfo DescribeAdded(int method)
    {
        if (FaultOf(scenarios[0]) is { } fault)
        {
            throw new InvalidOperationException(
                $"The data of {SourceInfo.Name} has changed since WithAverage was called: its scenario {fault}.");
        }

        var first = SourceInfo.Outputs[0];
        return new($"Average{first.Name}", OutputRole.Objective)
        {
            Unit = first.Unit,
            Maximize = first.Maximize,
            Method = method,
            HasGradient = first.HasGradient,
            Reads = [.. SourceInfo.DesignVariables.Select(variable => variable.Name).Where(name => first.Reads?.Contains(name) ?? true)],
        };
    }

    protected override void EvaluateAdded(
        CallKind kind, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradient)
    {
        double[] buffer = ArrayPool<double>.Shared.Rent(Math.Max(values.Length + gradient.Length, scenarios.Length));
        values.Clear();
        gradient.Clear();
        if (kind is CallKind.Scenarios or CallKind.ScenarioGradient && columns.Length > 0)
        {
            // No scenario changes the mean, so one sum serves them all.
            values.Fill(Mean(design, buffer.AsSpan(0, scenarios.Length)));
        }
        else
        {
            var termValues = buffer.AsSpan(0, values.Length);
            var termGradient = buffer.AsSpan(values.Length, gradient.Length);
            foreach (double[] sample in scenarios)
            {
                ProblemCalls.Invoke(Source, kind, 0..1, design, sample, termValues, termGradient);
                Add(values, termValues);
                Add(gradient, termGradient);
            }

            Divide(values, scenarios.Length);
            Divide(gradient, scenarios.Length);
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    protected override Interval EncloseAdded(ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient)
    {
        var buffer = ArrayPool<Interval>.Shared.Rent(scenario.Length + gradient.Length);
        var point = buffer.AsSpan(0, scenario.Length);
        var termGradient = buffer.AsSpan(scenario.Length, gradient.Length);
        Interval sum = 0;
        gradient.Clear();
        foreach (double[] sample in scenarios)
        {
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = sample[j];
            }

            sum += EncloseSource(0, design, point, termGradient);
            for (int j = 0; j < Math.Min(design.Length, gradient.Length); j++)
            {
                gradient[j] += termGradient[j] / scenarios.Length;
            }
        }

        ArrayPool<Interval>.Shared.Return(buffer);
        return sum / scenarios.Length;
    }

    private static void Add(Span<double> sums, ReadOnlySpan<double> terms)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i];
        }
    }

    private static void Divide(Span<double> sums, double divisor)
    {
        foreach (ref double sum in sums)
        {
            sum /= divisor;
        }
    }

    private double Mean(ReadOnlySpan<double> design, Span<double> terms)
    {
        Source.EvaluateScenarios(0..1, design, columns, terms);
        double sum = 0;
        foreach (double term in terms)
        {
            sum += term;
        }

        return sum / scenarios.Length;
    }

    // Measured scenarios may lie outside the bounds of the worst case, so only their form is checked.
    private string? FaultOf(double[]? scenario)
    {
        if (scenario is null)
        {
            return "is null";
        }

        if (scenario.Length != SourceInfo.ScenarioCount)
        {
            return Invariant($"has {scenario.Length} values, but a scenario of {SourceInfo.Name} has {SourceInfo.ScenarioCount}");
        }

        return Array.TrueForAll(scenario, double.IsFinite) ? null : "has a value that is not finite";
    }
}
